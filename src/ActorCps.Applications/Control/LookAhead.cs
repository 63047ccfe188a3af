using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>How <c>adaptive</c> values readings: by each loop's <see cref="PricedIndex"/>, under the channel as learnt so far.</summary>
internal sealed class LookAhead(LoopFleet fleet, WaitingCost[] waitingCosts)
{
    private readonly ChannelLearner channel = new(fleet.Devices);
    private readonly AgeIndex?[] byAge = new AgeIndex?[fleet.Plants.Length];
    private readonly GapIndex?[] byGap = new GapIndex?[fleet.Plants.Length];
    private PriceLaw law = PriceLaw.Constant;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Value(SchedulingRound round)
    {
        channel.Learn(round);
        var countsGrants = AreGrantsScarcer(round);
        Adopt(countsGrants ? PriceLaw.Constant : channel.Law);
        var offers = round.OfferSpan;
        var worths = new double[offers.Length];
        for (var i = 0; i < offers.Length; i++)
        {
            var w = countsGrants ? 1 : channel.RelativeCost(offers[i]);
            worths[i] = offers[i].Utility > 0 ? WorthOf(offers[i], w, round) : 0;
        }

        return worths;
    }

    public void Save(BinaryWriter writer) => channel.Save(writer);

    public void Load(BinaryReader reader) => channel.Load(reader);

    /// <summary>True if the cap on grants is reached before the blocks are spent. A good channel is then worth no waiting.</summary>
    private static bool AreGrantsScarcer(SchedulingRound round) =>
        round is { MaxGrants: { } cap, Offers.Count: > 0 } && cap / round.Offers.Average(offer => 1.0 / offer.Blocks) <= round.Budget;

    private double WorthOf(in PricedOffer offer, double w, SchedulingRound round)
    {
        var kind = fleet.KindOf(offer.Device);
        if (fleet.Gaps is { } gaps)
        {
            return gaps[kind].Noise > 0 ? (byGap[kind] ??= new(gaps[kind], law)).Worth(offer.Utility, w) : offer.Utility;
        }

        var age = round.Number - round.History.LastDelivered(offer.Device);
        return (byAge[kind] ??= new(waitingCosts[kind], law)).Worth(age, w);
    }

    private void Adopt(PriceLaw latest)
    {
        if (latest != law)
        {
            law = latest;
            Array.Clear(byAge);
            Array.Clear(byGap);
        }
    }
}
