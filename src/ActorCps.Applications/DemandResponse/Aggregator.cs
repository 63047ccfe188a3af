using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The operator of demand response. Readings hold for one round and the history is fixed, so only a forecast has state to save.
/// </summary>
internal sealed class Aggregator : OperatorSide
{
    /// <summary>A load that is expected at its floor may still turn out above it, so it counts for this share of its mean.</summary>
    private const double LeastShareOfMean = 0.1;

    /// <summary>A shortfall costs more than a surplus saves, so with a forecast the plan is for this multiple of the target.</summary>
    private const double Margin = 1.2;

    private readonly MeritOrder market;
    private readonly Loads loads;
    private readonly double[] floors;
    private readonly double[] knownKw;
    private readonly Offer[] offers;
    private readonly RecentForecast? recent;

    /// <summary>Each device's expected load above its floor: by its history, and in this round.</summary>
    private readonly double[] meanExtraKw;
    private readonly double[] extraKw;

    private ClearingForecast? clearing;

    public Aggregator(MeritOrder market, Loads loads, long readingBits, RecentForecast? recent = null)
    {
        this.recent = recent;
        this.market = market;
        this.loads = loads;
        floors = [.. Enumerable.Range(0, market.Prices.Length).Select(device => loads.History(device).Floor)];
        knownKw = [.. floors];
        meanExtraKw = [.. floors.Select((floor, device) => Math.Max(0, loads.History(device).Mean - floor))];
        extraKw = recent is null ? meanExtraKw : new double[floors.Length];
        var savings = Displacement.ExpectedSavings(market, loads, floors);
        offers = [.. Enumerable.Range(0, savings.Length).Select(device => new Offer(device, Item: 0, readingBits, savings[device]))];
    }

    /// <summary>With a forecast, each saving is the history's in proportion to the load that is now expected above the floor.</summary>
    public override IEnumerable<Offer> Offers(int round)
    {
        if (recent is null)
        {
            return offers;
        }

        recent.Expect(round, extraKw);
        var scaled = new Offer[offers.Length];
        for (var device = 0; device < scaled.Length; device++)
        {
            extraKw[device] = Math.Max(LeastShareOfMean * meanExtraKw[device], extraKw[device] - floors[device]);
            var share = meanExtraKw[device] > 0 ? extraKw[device] / meanExtraKw[device] : 0;
            scaled[device] = offers[device] with { Utility = offers[device].Utility * share };
        }

        return scaled;
    }

    public override double[] Revalue(SchedulingRound round)
    {
        clearing ??= new(market, floors, extraKw, plannedKw: market.TargetKw * (recent is null ? 1 : Margin));
        return clearing.Value(round);
    }

    public override bool Accept(in Delivery delivery)
    {
        if (!Reading.TryDecode(delivery, out var kw))
        {
            return false;
        }

        knownKw[delivery.Device] = Math.Max(0, kw);
        recent?.Note(delivery.Device, knownKw[delivery.Device]);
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

    public override void Save(BinaryWriter writer) => recent?.Save(writer);

    public override void Load(BinaryReader reader) => recent?.Load(reader);
}
