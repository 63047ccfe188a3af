using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ActorCps.Data;

/// <summary>
/// The columns of readings where time runs along a row, in the order of time. Their headers are dates, times of day, or
/// numbered alike, as V1, V2, V3 are; so a postcode or a total beside them is not one of them.
/// </summary>
/// <param name="Columns">The columns.</param>
/// <param name="Seconds">The time of each, where the headers give one.</param>
/// <param name="Scale">What those times are. For times of day they are seconds since midnight.</param>
/// <param name="Stem">The letters that numbered headers share; null if they are not numbered alike.</param>
internal sealed partial record SlotColumns(Column[] Columns, double[]? Seconds, TimeScale Scale, string? Stem)
{
    private static readonly int[] UsualSlotsADay = [24, 48, 96, 144, 288, 1440];

    private static readonly string[] TimeStems =
        ["", "h", "hh", "he", "hr", "hour", "hora", "ora", "period", "interval", "int", "slot", "t", "q", "qh", "p", "sp", "kwh", "kw"];

    /// <summary>How many slots make a day, if there are so many of these, or an hour's more for the day of a clock change.</summary>
    public int? SlotsADay => Array.Find(UsualSlotsADay, slots => Columns.Length == slots || HasSpareHour(slots)) is > 0 and var found
        ? found
        : null;

    /// <summary>True if the headers say that they are times of day, and not names of meters.</summary>
    public bool AreTimesOfDay => Scale == TimeScale.Seconds || (SlotsADay is not null && TimeStems.Contains(Stem));

    public string Name => $"{Columns[0].Name} to {Columns[^1].Name}";

    /// <summary>Null if the headers show no such columns.</summary>
    public static SlotColumns? Find(MeterTable table)
    {
        // The slot of a clock change may be empty in every row, and whole numbers under any name may be readings.
        Column[] columns = table.NamedValues
            ?? Array.FindAll(table.Open, column => column.Kind is FieldKind.Number or FieldKind.Missing && column.Heading.HasDigit);
        return ByDates(columns) ?? ByTimesOfDay(columns) ?? ByNumbers(columns);
    }

    private static SlotColumns? ByDates(Column[] columns)
    {
        var dated = Array.FindAll(columns, column => TimeText.TryRead(Encoding.UTF8.GetBytes(column.Header), out var time) && time.HasDate
            && (time.Clock is not null || !column.Header.All(char.IsDigit)));
        var reader = new TimeColumnReader(0, "", dated.Length);
        Array.ForEach(dated, column => reader.Add(Encoding.UTF8.GetBytes(column.Header)));
        var times = reader.Finish();
        var axis = TimeAxis.OfDates([times], times.ToArray());
        return dated.Length >= 2 && times.Present == dated.Length
            ? new(dated, axis.ToSeconds(), axis.IsLocal ? TimeScale.Local : TimeScale.Universal, Stem: null)
            : null;
    }

    private static SlotColumns? ByTimesOfDay(Column[] columns)
    {
        var timed = Array.FindAll(columns, column => TimeOfDay(column.Header) is not null);
        if (timed.Length < 2)
        {
            return DecimalHours(columns);
        }

        double[] seconds = [.. timed.Select(column => TimeOfDay(column.Header)!.Value)];
        if (seconds.Distinct().Count() == seconds.Length)
        {
            // Where each interval is known by its end, the day closes with 0:00.
            seconds[^1] = seconds[^1] == 0 && seconds[^2] == seconds.Max() ? TimeAxis.SecondsADay : seconds[^1];
            return new(timed, seconds, TimeScale.Seconds, Stem: null);
        }

        for (var slot = 1; slot < seconds.Length; slot++)
        {
            seconds[slot] += TimeAxis.SecondsADay * Math.Ceiling((seconds[slot - 1] + 1 - seconds[slot]) / TimeAxis.SecondsADay);
        }

        return new(timed, seconds, TimeScale.Seconds, Stem: null);
    }

    /// <summary>Headers such as 0.0, 0.5, … 23.5.</summary>
    private static SlotColumns? DecimalHours(Column[] columns)
    {
        double[] hours = [.. columns.Select(column =>
            NumberText.TryRead(Encoding.UTF8.GetBytes(column.Header), out var number) ? number.Value : double.NaN)];
        var timed = columns.Zip(hours).Where(pair => pair.Second is >= 0 and <= 24).ToArray();
        double[] seconds = [.. timed.Select(pair => Math.Round(pair.Second * 60) * 60)];
        return timed.Length > 24 && !timed.All(pair => double.IsInteger(pair.Second))
            ? new([.. timed.Select(pair => pair.First)], seconds, TimeScale.Seconds, Stem: null)
            : null;
    }

    private static SlotColumns? ByNumbers(Column[] columns)
    {
        var families = columns.Where(column => column.Heading.HasDigit).GroupBy(column => column.Heading.Stem)
            .Where(family => family.Count() > 1).OrderByDescending(family => family.Count()).ToArray();

        // Each reading may have a flag of its own beside it.
        if (families is [var one, var other, ..] && one.Count() == other.Count() && other.First().Index == one.First().Index + 1)
        {
            var isOtherTheLoad = ValueSearch.IsCalledALoad(other.First()) && !ValueSearch.IsCalledALoad(one.First());
            families = [isOtherTheLoad || LoadWords.IsNoLoad(one.First()) ? other : one];
        }

        // Beside hh_0 to hh_47 there may be a few such columns as address_1 and address_2.
        if (families.Length == 0 || (families.Length > 1 && families[0].Count() < 10 * families[1].Count()))
        {
            Column[] all = [.. families.SelectMany(family => family).OrderBy(column => column.Index)];
            return all.Length > 0 ? new(all, Seconds: null, TimeScale.None, Stem: null) : null;
        }

        var isNumbered = families[0].All(column => Serial(column) is not null);
        return new([.. isNumbered ? families[0].OrderBy(Serial) : families[0].AsEnumerable()], null, TimeScale.None, families[0].Key);
    }

    private static long? Serial(Column column) =>
        column.Heading.Words.Where(word => char.IsAsciiDigit(word[0])).ToArray() is [var digits]
        && long.TryParse(digits, CultureInfo.InvariantCulture, out var serial)
            ? serial
            : null;

    private static double? TimeOfDay(string header) =>
        Clock().Match(header) is { Success: true } clock && TimeText.TryRead(Encoding.UTF8.GetBytes(clock.Value), out var time)
            ? time.Clock / TimeSpan.TicksPerSecond
            : null;

    private bool HasSpareHour(int slots) => Columns.Length == slots + (slots / 24)
        && Columns[^1].Present <= 1 + (Columns[^1].Rows / 100) && Columns[^1].Present < Columns[0].Present;

    [GeneratedRegex(@"(?<![0-9:])[0-9]{1,2}(:[0-9]{2}(:[0-9]{2})?( ?[AaPp][Mm])?| ?[AaPp][Mm]\b)")]
    private static partial Regex Clock();
}
