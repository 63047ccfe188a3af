using System.Globalization;

namespace ActorCps.Data;

/// <summary>Says how a fleet was read.</summary>
internal static class FleetText
{
    /// <summary>Such as "m.csv, a row a reading: 412 meters (LCLid) × 1,488 half hours (DateTime), kWh, 3 gaps held. …"</summary>
    /// <param name="fleet">The fleet.</param>
    /// <param name="kwPerUnit">The factor in force, which the user may have set.</param>
    public static string Describe(MeterFleet fleet, double kwPerUnit)
    {
        var source = fleet.Source;
        var counts = fleet.Counts;
        var times = fleet.Seconds is { } seconds ? Spacing.Count(fleet.Length, seconds) : Wording.Count(fleet.Length, "reading");
        string[] facts =
        [
            $"{With(Wording.Count(fleet.Meters.Length, "meter"), source.MeterSource)} × {With(times, source.TimeSource)}",
            With(Unit(fleet, kwPerUnit), source.ValueSource),
            .. Repairs(counts).Where(repair => repair.Count > 0).Select(repair => repair.Text),
        ];
        var isGuess = kwPerUnit == fleet.KwPerUnit && fleet.IsUnitGuessed;
        string[] sentences =
        [
            $"{Path.GetFileName(Path.TrimEndingDirectorySeparator(fleet.Path))}, {source.Layout}: {string.Join(", ", facts)}.",
            .. isGuess ? ["For another unit, set data.kw_per_unit."] : Array.Empty<string>(),
            Total(fleet, kwPerUnit),
            .. source.Remarks,
            .. ColumnText.PassedOver(source.PassedOver),
        ];
        return string.Join(' ', sentences);
    }

    private static string With(string text, string source) => source == "" ? text : $"{text} ({source})";

    private static string Unit(MeterFleet fleet, double kwPerUnit)
    {
        if (kwPerUnit != fleet.KwPerUnit)
        {
            return $"{Wording.Number(kwPerUnit)} kW a unit by data.kw_per_unit";
        }

        var lacksSpacing = fleet.Seconds is null && fleet.Unit.IsEnergy;
        return fleet.Unit.Name + (lacksSpacing ? " in 15 minutes" : "") + (fleet.IsUnitGuessed ? " assumed" : "");
    }

    private static string Total(MeterFleet fleet, double kwPerUnit)
    {
        var counts = fleet.Counts;
        var unit = kwPerUnit == fleet.KwPerUnit && fleet.Unit.IsEnergy ? " " + fleet.Unit.Name : "";
        var sum = counts.Sum.ToString("#,0.####", CultureInfo.InvariantCulture);
        return $"{Wording.Count(counts.Readings, "reading")} {(counts.Registers > 0 ? "rise by" : "add up to")} {sum}{unit}.";
    }

    private static (long Count, string Text)[] Repairs(FleetCounts counts) =>
    [
        (counts.Registers, $"{Wording.Count(counts.Registers, "cumulative register")} differenced"),
        (counts.Resets, $"{Wording.Count(counts.Resets, "reset")} bridged"),
        (counts.Gaps, $"{Wording.Count(counts.Gaps, "gap")} held"),
        (counts.ShortMeters, $"{Wording.Count(counts.ShortMeters, "meter")} held before a late start or after an early end"),
        (counts.EmptyMeters, $"{Wording.Count(counts.EmptyMeters, "meter")} without readings left out"),
        (counts.EmptyEnds, $"{Wording.Count(counts.EmptyEnds, "empty time")} at the start or the end left out"),
        (counts.Duplicates, $"{Wording.Count(counts.Duplicates, "duplicate")} dropped"),
        (counts.ClockChanges, Wording.Count(counts.ClockChanges, "clock change")),
        (counts.Merged, $"{Wording.Count(counts.Merged, "finer reading")} merged"),
        (counts.Coarse, $"{Wording.Count(counts.Coarse, "coarser reading")} spread"),
    ];
}
