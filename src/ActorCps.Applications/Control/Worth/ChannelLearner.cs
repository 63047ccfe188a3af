using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// Learns the channel from the blocks that offers have needed: each device's usual cost, and one law for how costs scatter around
/// that. A device far from the mast then waits for a good round of its own, and not for one of the fleet's.
/// </summary>
internal sealed class ChannelLearner(int devices)
{
    /// <summary>A device's usual cost is an average over about so many rounds, so that it follows one that moves.</summary>
    private const int MemoryRounds = 200;

    /// <summary>Until a device has been seen this often, the fleet's mean counts for more than its own.</summary>
    private const int PriorRounds = 2;

    private const int SampledOffers = 2000;
    private const int BinsAnOctave = 6;
    private const int Bins = 12 * BinsAnOctave;
    private const int LongestGapRounds = 512;

    /// <summary>Each device's mean of 1 / blocks, which one deep fade cannot spoil; 0 until it is seen.</summary>
    private readonly double[] rates = new double[devices];

    private readonly (double Count, double Sum)[] seen = new (double, double)[Bins];
    private readonly (double Count, double Sum)[] adopted = new (double, double)[Bins];
    private PriceLaw? law;

    /// <summary>It is the same object until it is learnt anew: in rounds 1, 2, 4 and so on, and then at even gaps.</summary>
    public PriceLaw Law => law ??= adopted.Any(bin => bin.Count > 0)
        ? new([.. adopted.Where(bin => bin.Count > 0).Select(bin => (bin.Sum / bin.Count, bin.Count))])
        : PriceLaw.Constant;

    /// <summary>The offer's blocks as a multiple of its device's usual ones.</summary>
    public double RelativeCost(in PricedOffer offer) => offer.Blocks * rates[offer.Device];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(SchedulingRound round)
    {
        var offers = round.OfferSpan;
        var fleetRate = 0.0;
        foreach (ref readonly var offer in offers)
        {
            fleetRate += 1.0 / offer.Blocks / offers.Length;
        }

        var weight = 1.0 / Math.Min(MemoryRounds, round.Number + PriorRounds);
        foreach (ref readonly var offer in offers)
        {
            var rate = rates[offer.Device] > 0 ? rates[offer.Device] : fleetRate;
            rates[offer.Device] = rate + (weight * ((1.0 / offer.Blocks) - rate));
        }

        var stride = 1 + (offers.Length / SampledOffers);
        for (var i = round.Number % stride; i < offers.Length; i += stride)
        {
            var cost = RelativeCost(offers[i]);
            var bin = Math.Clamp((int)Math.Floor(BinsAnOctave * PortableMath.Log2(cost)) + (Bins / 3), 0, Bins - 1);
            seen[bin] = (seen[bin].Count + 1, seen[bin].Sum + cost);
        }

        if (int.IsPow2(round.Number) || round.Number % LongestGapRounds == 0)
        {
            Adopt();
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray(rates);
        writer.WriteArray(seen);
        writer.WriteArray(adopted);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadInto(rates.AsSpan());
        reader.ReadInto(seen.AsSpan());
        reader.ReadInto(adopted.AsSpan());
    }

    /// <summary>What was seen so far then counts half, since it was measured against poorer averages.</summary>
    private void Adopt()
    {
        law = null;
        seen.CopyTo(adopted, 0);
        foreach (ref var bin in seen.AsSpan())
        {
            bin = bin.Count > 1e-9 ? (bin.Count / 2, bin.Sum / 2) : default;
        }
    }
}
