using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>The scenario keys of demand response.</summary>
internal static class DemandKeys
{
    public static readonly Setting<double> Target = Setting.Number(
        "demand.target_kw", 10_000, "The load to shed in each round, in kW. Left out, it scales with the fleet's mean load.");

    public static readonly Setting<double> HighestPrice =
        Setting.Positive("demand.max_price", 5, "Each device's price is drawn once, uniformly from 0 to this, in $/kW.", 1e9);

    public static readonly Setting<double> ShortfallPrice =
        Setting.Positive("demand.shortfall_price", 10, "The cost of each kW of the target that is not shed, in $/kW.", 1e12);

    public static readonly Setting<double> LowestLoad =
        Setting.Number("demand.min_load_kw", 1, "The lowest generated load, in kW.", 0, 1e9);

    public static readonly Setting<double> HighestLoad = Setting.Number(
        "demand.max_load_kw", 30, "Each device's peak is drawn once, uniformly from the lowest load to this, in kW.", 0, 1e9);

    public static readonly Setting<int?> HistoryReadings = Setting.OptionalInteger(
        "demand.history_readings",
        "Generated loads: the operator learns each device from this many past readings. Unset, it knows each one's true law.",
        1,
        100_000);

    public static readonly Setting<string> Forecast = Setting.Choice(
        "demand.forecast",
        "Whether a meter's expected load is its history's mean, or follows the time of day and its last reading that arrived.",
        "history",
        "recent");

    public static readonly Setting<int> ReadingBytes = Reading.Size("demand.reading_bytes");

    public static readonly Setting[] All =
    [
        Target, HighestPrice, ShortfallPrice, LowestLoad, HighestLoad, HistoryReadings, ReadingBytes, Forecast,
        .. MeterReader.Settings,
    ];
}
