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
        var meters = MeterReader.Read(context);
        var loads = meters is null ? Generate(context) : new MeteredLoads(meters, context.Devices);
        context.WarnOfIdle(
            meters is not null, "with a meter file", DemandKeys.LowestLoad, DemandKeys.HighestLoad, DemandKeys.HistoryReadings);
        context.WarnOfIdle(meters?.Prices is not null, "with a table of prices", DemandKeys.HighestPrice);

        // The paper's 10,000 kW are 8/99 of its fleet's mean load.
        var target = context.Derive(DemandKeys.Target, loads.FleetMeanKw * 8 / 99);
        var random = context.Random.For("price");
        var devices = context.Devices;
        var bits = 8L * context.Get(DemandKeys.ReadingBytes);
        var highestPrice = meters?.Prices?.Take(devices).Max() ?? context.Get(DemandKeys.HighestPrice);
        var shortfallPrice = ShortfallPrice(context, highestPrice, arePricesDrawn: meters?.Prices is null);
        double Price(int device) => meters?.Prices?[device] ?? random.At(device, 0).Uniform(0, highestPrice);
        MeritOrder Market() => new([.. Enumerable.Range(0, devices).Select(Price)], target, shortfallPrice);

        var forecast = ForecastFor(context, meters, loads);
        return new(() => new Aggregator(Market(), loads, bits, forecast?.Invoke()), device => new Meter(device, loads))
        {
            Flow = UtilityFlow.Expected,
            DevicesKeepState = false,
            Traits = WorkloadTraits.OfOneOffer(bits) with { Order = new("price", () => Market().Cheapest) },
        };
    }

    /// <summary>Makes an operator's forecast; null if it expects its history's mean.</summary>
    private static Func<RecentForecast>? ForecastFor(RunContext context, MeterData? meters, Loads loads)
    {
        const double DayS = 86_400;
        const double MostReadingsADay = 1440;
        context.WarnOfIdle(meters is null, "on generated loads, which are drawn anew each round", DemandKeys.Forecast);
        if (context.Get(DemandKeys.Forecast) != "recent" || meters is null)
        {
            return null;
        }

        // Readings without times are taken for quarter hours, here as in the reader.
        var readingsADay = DayS / (meters.SpacingS ?? 900);
        var hasDays = double.IsInteger(readingsADay) && readingsADay <= Math.Min(MostReadingsADay, meters.HistoryLength);
        context.DescribeInput(hasDays
            ? $"The forecast follows a day of {Wording.Count((int)readingsADay, "reading")}, and each meter's last reading that arrived."
            : "The forecast follows only each meter's last reading that arrived: the history holds no whole day of up to 1,440 readings.");
        return () => new(((MeteredLoads)loads).Past, context.Devices, hasDays ? (int)readingsADay : 1);
    }

    private static Loads Generate(RunContext context)
    {
        var law = new GeneratedLoads(context);
        if (context.Get(DemandKeys.HistoryReadings) is not { } readings)
        {
            context.DescribeInput("Generated loads. The operator is given each device's true law, which no real one has; "
                + "demand.history_readings makes it learn from past readings.");
            return law;
        }

        context.DescribeInput($"Generated loads. The operator knows {Wording.Count(readings, "past reading")} of each device.");
        return new LearntLoads(context, law, readings);
    }

    /// <summary>Beside the user's own prices, a shortfall costs at least twice the highest unless it is set, as in the preset.</summary>
    private static double ShortfallPrice(RunContext context, double highestPrice, bool arePricesDrawn)
    {
        var price = context.Get(DemandKeys.ShortfallPrice);
        price = arePricesDrawn ? price : context.Derive(DemandKeys.ShortfallPrice, Math.Max(price, 2 * highestPrice));
        if (price < highestPrice)
        {
            throw context.Error(
                context.IsGiven(DemandKeys.ShortfallPrice) ? DemandKeys.ShortfallPrice : DemandKeys.HighestPrice,
                "a shortfall would be cheaper than shedding load. Set demand.shortfall_price to at least "
                + (arePricesDrawn ? "demand.max_price." : $"the highest price, {Wording.Number(highestPrice)}."));
        }

        return price;
    }

    private sealed class Meter(int device, Loads loads) : DeviceSide
    {
        public override byte[] Upload(in UploadRequest request) => Reading.Encode(request, loads.Kw(device, request.Round));
    }
}
