namespace ActorCps.Applications;

/// <summary>The operator of routing. Readings hold for one round, so it has no state to save.</summary>
internal sealed class RoutingOperator : OperatorSide
{
    private readonly City city;
    private readonly Traffic traffic;
    private readonly PathSearch search;
    private readonly RouteForecast forecast;
    private readonly Offer[] offers;
    private readonly double[] knownTimes;
    private readonly bool[] isHeard;
    private readonly double[] flows;
    private readonly double timeWithoutReadings;

    public RoutingOperator(City city, Traffic traffic, long readingBits, RouteForecast forecast)
    {
        this.city = city;
        this.traffic = traffic;
        search = new(city.Roads);
        this.forecast = forecast;
        var savings = Shortcuts.ExpectedSavings(city, traffic);
        offers = [.. savings.Select((saving, link) => new Offer(link, Item: 0, readingBits, saving))];
        knownTimes = [.. traffic.Worst];
        isHeard = new bool[offers.Length];
        flows = new double[offers.Length];
        timeWithoutReadings = Route(round: 0);
    }

    public override IEnumerable<Offer> Offers(int round) => offers;

    public override double[] Revalue(SchedulingRound round) => forecast.Value(round);

    /// <summary>A reading outside the link's known range is brought within it: a negative time would break the search.</summary>
    public override bool Accept(in Delivery delivery)
    {
        if (!Reading.TryDecode(delivery, out var time))
        {
            return false;
        }

        var link = delivery.Device;
        knownTimes[link] = Math.Clamp(time, traffic.Best[link], traffic.Worst[link]);
        isHeard[link] = true;
        return true;
    }

    public override RoundResult Conclude(int round)
    {
        var total = Route(round);
        traffic.Worst.CopyTo(knownTimes, 0);
        Array.Clear(isHeard);
        var share = timeWithoutReadings > 0 ? total / timeWithoutReadings : 1;
        return new RoundResult(total) { Measures = [share, city.UnreachableDemand] };
    }

    /// <summary>Readings choose the routes. The truth only scores them, so that a false reading cannot look like a gain.</summary>
    private double Route(int round)
    {
        search.Assign(city.TripsByOrigin, knownTimes, flows);
        var total = 0.0;
        for (var link = 0; link < flows.Length; link++)
        {
            total += flows[link] * (isHeard[link] ? traffic.Time(link, round) : traffic.Worst[link]);
        }

        return total;
    }
}
