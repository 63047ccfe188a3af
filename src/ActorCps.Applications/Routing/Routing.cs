using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Vehicle routing: each directed link has a sensor, and the operator sends every trip along its shortest path, with a link
/// that was not heard this round at its worst time.
/// </summary>
internal sealed class Routing() : Application(
    "routing", "Route trips over a road network, knowing only some links' times", new Goal("travel time", "", LowerIsBetter: true))
{
    public override IReadOnlyList<Setting> Settings => RoutingKeys.All;

    public override IReadOnlyList<(string Key, object Value)> Preset => [("devices", 3_480), ("radio.interval_s", 0.1)];

    public override IReadOnlyList<(string Key, object Value)> Miniature =>
        [("routing.grid_size", 4), ("routing.trips", 6), ("routing.forecast_steps", 10), ("radio.interval_s", 0.002)];

    public override IReadOnlyList<string> Measures => ["time_share", "unreachable_demand"];

    public override Workload Prepare(RunContext context)
    {
        var city = RoadReader.Read(context) is { } roads ? TntpCity.Of(context, roads) : GridCity.Draw(context);
        var links = city.Roads.Links.Length;
        if (context.Derive(GeneralKeys.Devices, links) != links)
        {
            throw context.Error(
                GeneralKeys.Devices, $"devices is {context.Devices}, but each of the network's {links} links is one device. "
                + "Leave devices out, and size the network with routing.grid_size or data.path.");
        }

        context.WarnOfIdle(!context.IsAdaptive, "without an adaptive policy", RoutingKeys.ForecastSteps);
        var traffic = new Traffic(city.Roads, context.Get(RoutingKeys.Slowdown), context.Random);
        var bits = 8L * context.Get(RoutingKeys.ReadingBytes);
        var steps = context.Get(RoutingKeys.ForecastSteps);
        RoutingOperator Operator() => new(city, traffic, bits, new RouteForecast(city, traffic, steps, context.Random));
        return new(Operator, link => new RoadSensor(link, traffic))
        {
            Flow = UtilityFlow.Expected,
            DevicesKeepState = false,
            Traits = WorkloadTraits.OfOneOffer(bits),
        };
    }

    private sealed class RoadSensor(int link, Traffic traffic) : DeviceSide
    {
        public override byte[] Upload(in UploadRequest request) => Reading.Encode(request, traffic.Time(link, request.Round));
    }
}
