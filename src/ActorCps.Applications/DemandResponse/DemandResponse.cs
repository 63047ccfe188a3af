using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Emergency demand response: shed a target load at least cost. The operator buys the cheapest kW that it can count on,
/// which is a device's reading if it arrived this round, and else the lowest load in its history.
/// </summary>
internal sealed class DemandResponse() : Application(
    "demand-response", "Shed load at least cost, knowing only some of 15,000 meters", new Goal("cost", "$", LowerIsBetter: true))
{
    public override IReadOnlyList<Setting> Settings => DemandKeys.All;

    public override IReadOnlyList<(string Key, object Value)> Preset => [("devices", 15_000), ("rounds", 500)];

    public override IReadOnlyList<(string Key, object Value)> Miniature => [("devices", 60), ("radio.interval_s", 0.002)];

    public override IReadOnlyList<string> Measures => ["shortfall_kw", "marginal_price"];

    public override Workload Prepare(RunContext context)
    {
        Loads loads = context.Get(DemandKeys.Path) is { } path
            ? new MeteredLoads(context, context.Files.Read(path, bytes => MeterFile.Parse(bytes, path)))
            : new GeneratedLoads(context);

        // The paper's 10,000 kW are 8/99 of its fleet's mean load.
        var target = context.Derive(DemandKeys.Target, loads.FleetMeanKw * 8 / 99);
        var (highestPrice, shortfallPrice) = (context.Get(DemandKeys.HighestPrice), context.Get(DemandKeys.ShortfallPrice));
        if (shortfallPrice < highestPrice)
        {
            throw context.Error(
                context.IsGiven(DemandKeys.ShortfallPrice) ? DemandKeys.ShortfallPrice : DemandKeys.HighestPrice,
                "a shortfall would be cheaper than shedding load. Set demand.shortfall_price to at least demand.max_price.");
        }

        var (random, devices, bits) = (context.Random.For("price"), context.Devices, 8L * context.Get(DemandKeys.ReadingBytes));
        double Price(int device) => random.At(device, 0).Uniform(0, highestPrice);
        MeritOrder Market() => new([.. Enumerable.Range(0, devices).Select(Price)], target, shortfallPrice);

        return new(() => new Aggregator(Market(), loads, bits), device => new Meter(device, loads))
        {
            Flow = UtilityFlow.Expected,
            DevicesKeepState = false,
        };
    }

    private sealed class Meter(int device, Loads loads) : DeviceSide
    {
        public override byte[] Upload(in UploadRequest request) => Reading.Encode(request, loads.Kw(device, request.Round));
    }
}
