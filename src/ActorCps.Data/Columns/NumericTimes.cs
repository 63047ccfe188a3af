namespace ActorCps.Data;

/// <summary>Times that are written as numbers: 202412312345, seconds since 1970, a spreadsheet's days, or a plain count.</summary>
internal static class NumericTimes
{
    /// <summary>Seconds since 1970 are taken for dates from 1989 to 2096.</summary>
    private const double FirstEpoch = 6e8, LastEpoch = 4e9;

    /// <summary>A spreadsheet's days from 1990 to 2063.</summary>
    private const double FirstSerial = 32_874, LastSerial = 60_000;

    private static readonly DateTime SerialOrigin = new(1899, 12, 30);
    private static readonly string[] TimeWords = ["time", "timestamp", "datetime", "date", "epoch", "unix", "ts", "tstp", "zeit"];
    private static readonly string[] CountNames = ["t", "step", "timestep", "interval", "period", "slot", "round", "day", "elapsed"];

    private static readonly (string[] Names, double PerSecond)[] Units =
    [
        (["s", "sec", "secs", "second", "seconds"], 1),
        (["ms", "msec", "millis", "milliseconds"], 1e3),
        (["us", "µs", "usec", "microseconds"], 1e6),
        (["ns", "nanoseconds"], 1e9),
        (["min", "minute", "minutes"], 1.0 / 60),
        (["h", "hour", "hours"], 1.0 / 3600),
    ];

    public static bool IsCalledATime(Column column) => column.Kind == FieldKind.Number && column.Heading switch
    {
        var heading when CountNames.Contains(heading.Folded) || heading.Folded is "seconds" or "minute" or "minutes" or "hour" => true,
        { Words: [.., var last] } when TimeWords.Contains(last) => true,
        { Words: [.., var word, _] } => (TimeWords.Contains(word) || CountNames.Contains(word)) && UnitOf(column) is not null,
        _ => false,
    };

    /// <summary>The numbers as they are, in the unit that the header names, if it names one.</summary>
    public static TimeAxis Plain(Column column)
    {
        var values = column.ToArray();
        if (column is { HoldsWholeNumbers: true, HasLeadingZeros: true, Least: >= 0, Greatest: >= 100 and <= 2400 }
            && values.All(value => !(value % 100 >= 60)))
        {
            // 0045 and 0100 are a quarter of an hour apart.
            return new([column], Array.ConvertAll(values, TimesOfDay.MinutesOfDigits), PerSecond: 1.0 / 60, Origin: null);
        }

        return new([column], values, UnitOf(column), Origin: null);
    }

    /// <summary>
    /// The dates that the numbers spell; null if they spell none. Names and loads can be such numbers too, so a column that
    /// is not called a time must be evenly spaced, as a clock's readings are.
    /// </summary>
    public static TimeAxis? AsDates(Column column, bool isNamed)
    {
        if (column.Kind != FieldKind.Number || column.Least < FirstSerial)
        {
            return null;
        }

        var isCalledATime = isNamed || IsCalledATime(column);
        var dates = FromDigits(column) ?? FromEpoch(column) ?? (isCalledATime ? FromSerial(column) : null);
        if (dates is null || isCalledATime)
        {
            return dates;
        }

        var (distinct, step, isEven) = TimeSpacing.Of(dates.Values);
        return isEven && distinct > 2 && step / dates.PerSecond % 60 == 0 && !column.Heading.IsLabel ? dates : null;
    }

    /// <summary>The dates in columns called year, month and day, or in three side by side whose ranges are those.</summary>
    public static IEnumerable<TimeAxis> FromYearMonthAndDay(Column[] columns)
    {
        var whole = Array.FindAll(columns, column => column.HoldsWholeNumbers);
        Column? Called(string name) => Array.Find(whole, column => Table.Fold(column.Header) == name);
        var year = Called("year") ?? Array.Find(whole, column => column is { Least: >= 1990, Greatest: <= 2100 } && column.Index < 3);
        Column? After(int places, int greatest) => Array.Find(
            whole, column => column.Index == year?.Index + places && column.Least >= 1 && column.Greatest <= greatest);
        var (month, day) = (Called("month") ?? After(1, 12), Called("day") ?? After(2, 31));
        if (year is null || month is null || day is null)
        {
            return [];
        }

        double Ticks(int row) => TimeText.Day((int)year[row], (int)month[row], (int)day[row]) * TimeSpan.TicksPerDay ?? Column.Unreadable;
        return [TimeAxis.OfDates([year, month, day], [.. Enumerable.Range(0, year.Rows).Select(Ticks)])];
    }

    private static double? UnitOf(Column column) =>
        Units.Where(unit => unit.Names.Contains(column.Heading.Words.LastOrDefault()))
            .Select(unit => (double?)unit.PerSecond)
            .FirstOrDefault();

    /// <summary>Eight digits are a day, and each further two are its hour, minute and second.</summary>
    private static TimeAxis? FromDigits(Column column)
    {
        var scale = Array.Find([1, 100, 10_000, 1_000_000], scale => column.Least >= 19e6 * scale && column.Greatest < 21e6 * scale);
        if (scale == 0 || !column.HoldsWholeNumbers)
        {
            return null;
        }

        var ticks = column.ToArray();
        foreach (ref var value in ticks.AsSpan())
        {
            if (double.IsFinite(value))
            {
                var (date, clock) = Math.DivRem((long)value * (1_000_000 / scale), 1_000_000);
                var day = TimeText.Day((int)(date / 10_000), (int)(date / 100 % 100), (int)(date % 100));
                if (day is null || clock > 240_000 || clock / 100 % 100 > 59 || clock % 100 > 59)
                {
                    return null;
                }

                var time = new TimeSpan((int)clock / 10_000, (int)clock / 100 % 100, (int)clock % 100);
                value = (day.Value * TimeSpan.TicksPerDay) + time.Ticks;
            }
        }

        return TimeAxis.OfDates([column], ticks);
    }

    private static TimeAxis? FromEpoch(Column column)
    {
        var perSecond = Array.Find([1, 1e3, 1e6, 1e9], scale => column.Least >= FirstEpoch * scale && column.Greatest <= LastEpoch * scale);
        return perSecond > 0 ? new([column], column.ToArray(), perSecond, DateTime.UnixEpoch) : null;
    }

    /// <summary>Seconds since midnight can be as large, but do not come in such small fractions, or in a column called a date.</summary>
    private static TimeAxis? FromSerial(Column column)
    {
        var step = TimeSpacing.Of(column.ToArray()).Step * TimeAxis.SecondsADay;
        var isClockStep = !column.HoldsWholeNumbers && step is > 59 and < 3700 && Math.Abs(step - (60 * Math.Round(step / 60))) < 2;
        if (column.Greatest > LastSerial || UnitOf(column) is not null || !(isClockStep || column.Heading.Has("date*")))
        {
            return null;
        }

        var days = (TimeText.Origin - SerialOrigin).Days;
        double Ticks(double serial) => Math.Round((serial - days) * TimeAxis.SecondsADay) * TimeSpan.TicksPerSecond;
        return TimeAxis.OfDates([column], Array.ConvertAll(column.ToArray(), Ticks));
    }
}
