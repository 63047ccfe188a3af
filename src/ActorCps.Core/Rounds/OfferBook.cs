using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>The offers of one round, checked and priced in blocks. Its buffers serve round after round.</summary>
internal sealed class OfferBook(ChannelSurvey survey, int encodings, string applicationLabel)
{
    private Outcome[] outcomes = [];
    private PricedOffer[] eligible = [];
    private int[] positions = [];
    private int count;

    public Offer[] Offers { get; private set; } = [];

    /// <summary>What each offer has come to so far. <see cref="Outcome.NotGranted"/> stands for one still in the running.</summary>
    public Span<Outcome> Outcomes => outcomes.AsSpan(0, Offers.Length);

    /// <summary>The offers that a policy may grant.</summary>
    public ArraySegment<PricedOffer> Eligible => new(eligible, 0, count);

    /// <summary>The place of each eligible offer in <see cref="Offers"/>.</summary>
    public ReadOnlySpan<int> Positions => positions.AsSpan(0, count);

    public int TooLarge { get; private set; }

    public BlockDemand Demand { get; private set; }

    public bool HasAlternatives { get; private set; }

    public void Open(Offer[] offers, ReadOnlySpan<Outcome> fates, int round)
    {
        // An operator whose estimates stand hands over the same array again.
        if (offers != Offers)
        {
            Check(offers, round);
        }

        if (outcomes.Length < offers.Length)
        {
            outcomes = new Outcome[offers.Length];
            eligible = new PricedOffer[offers.Length];
            positions = new int[offers.Length];
        }

        Offers = offers;
        Outcomes.Clear();
        fates.CopyTo(Outcomes);
    }

    /// <summary>Finds the eligible offers.</summary>
    /// <param name="mostBlocks">What one offer may need.</param>
    /// <param name="trust">A factor on each device's utilities, or null.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(long mostBlocks, double[]? trust)
    {
        var offers = Offers;
        var kept = 0;
        var tooLarge = 0;
        var neededBlocks = 0L;
        var fewestRefused = Radio.NoSignal;
        var rates = survey.Rates;
        var gains = survey.Gains;
        for (var i = 0; i < offers.Length; i++)
        {
            ref readonly var offer = ref offers[i];
            if (outcomes[i] != Outcome.NotGranted)
            {
                continue;
            }

            var blocks = Radio.Blocks(offer.Bits, rates[offer.Device]);
            if (offer.Utility is not (>= 0 and <= double.MaxValue))
            {
                outcomes[i] = Outcome.Invalid;
            }
            else if (blocks <= mostBlocks)
            {
                var utility = trust is null ? offer.Utility : offer.Utility * trust[offer.Device];
                eligible[kept] = new(offer.Device, offer.Item, offer.Encoding, offer.Bits, utility, gains[offer.Device], blocks);
                positions[kept] = i;
                kept++;
                neededBlocks += blocks;
            }
            else
            {
                outcomes[i] = blocks == Radio.NoSignal ? Outcome.NoSignal : Outcome.TooLarge;
                tooLarge++;
                fewestRefused = Math.Min(fewestRefused, blocks);
            }
        }

        count = kept;
        TooLarge = tooLarge;
        Demand = new(kept, neededBlocks, fewestRefused);
    }

    public void Revalue(double[] utilities, int round)
    {
        if (utilities.Length != count || !utilities.All(utility => utility is >= 0 and <= double.MaxValue))
        {
            throw Fail(round, "Revalue must return one finite utility, not below 0, for each offer.");
        }

        for (var i = 0; i < count; i++)
        {
            eligible[i] = eligible[i] with { Utility = utilities[i] };
        }
    }

    /// <summary>Every offer as it stood before the grants.</summary>
    public OfferRecord[] Records()
    {
        var records = new OfferRecord[Offers.Length];
        for (int i = 0, next = 0; i < records.Length; i++)
        {
            var (device, item, bits, utility, encoding) = Offers[i];
            var offer = next < count && positions[next] == i
                ? eligible[next++]
                : new(device, item, encoding, bits, utility, survey.Gains[device], Radio.Blocks(bits, survey.Rates[device]));
            records[i] = new(offer, outcomes[i], FirstBlock: -1);
        }

        return records;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Follows(in Offer offer, in Offer previous)
    {
        if (offer.Device != previous.Device)
        {
            return offer.Device > previous.Device;
        }

        return offer.Item != previous.Item ? offer.Item > previous.Item : offer.Encoding > previous.Encoding;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Check(Offer[] offers, int round)
    {
        var devices = survey.Gains.Length;
        var previous = new Offer(-1, 0, 0, 0);
        HasAlternatives = false;
        foreach (var offer in offers)
        {
            if ((uint)offer.Device >= devices || offer.Item < 0 || offer.Bits < 1 || (uint)offer.Encoding >= encodings)
            {
                throw Fail(round, $"{offer} names an unknown device, item or encoding, or has no bits.");
            }

            var sameItem = offer.Device == previous.Device && offer.Item == previous.Item;
            if (!Follows(offer, previous))
            {
                throw Fail(round, $"{offer} is repeated or out of order. List offers by device, then item, then encoding.");
            }

            HasAlternatives |= sameItem;
            previous = offer;
        }
    }

    private RunFailedException Fail(int round, string problem) =>
        RunFailedException.Blame(applicationLabel, round, new InvalidOperationException(problem));
}
