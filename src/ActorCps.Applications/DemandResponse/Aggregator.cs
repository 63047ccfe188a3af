using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The operator of demand response. Readings hold for one round and the history is fixed, so it has no state to save.
/// </summary>
internal sealed class Aggregator : OperatorSide
{
    private readonly MeritOrder market;
    private readonly Loads loads;
    private readonly double[] floors;
    private readonly double[] knownKw;
    private readonly Offer[] offers;
    private ClearingForecast? forecast;

    public Aggregator(MeritOrder market, Loads loads, long readingBits)
    {
        this.market = market;
        this.loads = loads;
        floors = [.. Enumerable.Range(0, market.Prices.Length).Select(device => loads.History(device).Floor)];
        knownKw = [.. floors];
        var savings = Displacement.ExpectedSavings(market, loads, floors);
        offers = [.. Enumerable.Range(0, savings.Length).Select(device => new Offer(device, Item: 0, readingBits, savings[device]))];
    }

    public override IEnumerable<Offer> Offers(int round) => offers;

    public override double[] Revalue(SchedulingRound round) => (forecast ??= new(market, loads, floors)).Value(round);

    public override bool Accept(in Delivery delivery)
    {
        if (!Reading.TryDecode(delivery, out var kw))
        {
            return false;
        }

        knownKw[delivery.Device] = Math.Max(0, kw);
        return true;
    }

    /// <summary>The purchase bears on no later round, so none need wait for it.</summary>
    public override Func<RoundResult> ConcludeLater(int round) => () => Conclude(round);

    /// <summary>
    /// The truth only scores the purchase: a device sheds no more than it has, and the rest of its order is a shortfall.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override RoundResult Conclude(int round)
    {
        var purchase = market.Clear(knownKw);
        var cost = 0.0;
        var shortfall = purchase.ShortfallKw;
        for (var rank = 0; rank < purchase.Sellers; rank++)
        {
            var device = market.Cheapest[rank];
            var ordered = purchase.Kw(rank, knownKw[device]);
            var shed = Math.Min(ordered, loads.Kw(device, round));
            cost += market.Prices[device] * shed;
            shortfall += ordered - shed;
        }

        floors.CopyTo(knownKw, 0);
        return new RoundResult(cost + (market.ShortfallPrice * shortfall)) { Measures = [shortfall, purchase.MarginalPrice] };
    }
}
