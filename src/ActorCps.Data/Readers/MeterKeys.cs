namespace ActorCps.Data;

/// <summary>The scenario keys of a meter file.</summary>
internal static class MeterKeys
{
    /// <summary>A fleet has few gaps if it has so many readings for each.</summary>
    public const int ReadingsAGap = 200;

    public static readonly Setting<string?> Path = Setting.Path(
        "data.path", "A table of meter readings, or a folder of them, in place of generated loads. It sets the devices and the rounds.");

    public static readonly Setting<string?> Prices =
        Setting.Path("data.prices", "A table of each meter's price in $/kW, in place of drawn prices.");

    public static readonly Setting<double> KwPerUnit = Setting.Positive(
        "data.kw_per_unit",
        4,
        "Turns readings into kW: 4 for kWh in 15 minutes, 1 for kW, 0.001 for W. Left out, it follows the file's unit and spacing.",
        1e9);

    public static readonly Setting<double> HistoryShare =
        Setting.Positive(
            "data.history_share", 0.5, "The share of each meter's readings that is history. The rest are the rounds.", 1);

    public static readonly Setting<string> Gaps = Setting.Choice(
        "data.gaps",
        "Whether a missing reading repeats the one before: if at most 1 in 200 is missing, never (the file is refused), or always.",
        "few",
        "refuse",
        "hold");

    /// <summary>The keys that mean something only with a meter file, and have no default.</summary>
    public static readonly Setting[] OfMeterFile =
    [
        TableKeys.Meter, TableKeys.Time, TableKeys.Values, TableKeys.Kinds, TableKeys.Ignore, TableKeys.Layout, TableKeys.Cumulative,
        Prices, TableKeys.Price,
    ];
}
