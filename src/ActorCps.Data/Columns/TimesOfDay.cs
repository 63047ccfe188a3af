namespace ActorCps.Data;

/// <summary>Joins a column of dates with one that has the time of day: as 23:45, as 2345, as an hour, or as a numbered period.</summary>
internal static class TimesOfDay
{
    private static readonly string[] HourWords = ["hour", "hr", "he", "hora", "heure", "stunde", "ora", "uur"];
    private static readonly string[] PeriodWords = ["period", "interval", "slot", "hh", "halfhour", "half", "quarter", "sp"];

    /// <summary>Each way in which the other columns give the days a time.</summary>
    public static IEnumerable<TimeAxis> Join(TimeAxis days, Column[] clocks, Column[] columns, Column[] named)
    {
        foreach (var clock in clocks.Where(clock => !clock.IsConstant))
        {
            yield return Add(days, [clock], row => clock[row]);
        }

        var numbers = columns.Except(days.Columns).Where(column => column is { Kind: FieldKind.Number, Least: >= 0 }).ToArray();
        var hours = Array.Find(numbers, column => IsHour(column) && column.Greatest <= 24);
        var parts = hours is null ? null : Array.Find(numbers, column => column != hours && MinutesEach(column) > 0);
        if (hours is not null && parts is not null)
        {
            var first = IsPeriod(parts) ? parts.Least : 0;
            double Minutes(int row) => (hours[row] * 60) + ((parts[row] - first) * MinutesEach(parts));
            yield return Add(days, [hours, parts], row => Minutes(row) * TimeSpan.TicksPerMinute);
            yield break;
        }

        foreach (var column in numbers.Where(column => !column.IsConstant))
        {
            if (FromNumbers(days, column, named.Contains(column)) is { } axis)
            {
                yield return axis;
            }
        }
    }

    /// <summary>The minutes since midnight of such a number as 2345.</summary>
    public static double MinutesOfDigits(double digits) => (Math.Floor(digits / 100) * 60) + (digits % 100);

    /// <summary>
    /// On the days of a clock change, periods are numbered on to 23 or 25 hours. This starts each day where the last one ended.
    /// </summary>
    /// <param name="days">Each row's midnight, in seconds.</param>
    /// <param name="periodsUpTo">How many periods the row's day has at least.</param>
    /// <param name="periodsADay">How many a usual day has.</param>
    public static double[] StartsOfNumberedDays(double[] days, Func<int, double> periodsUpTo, int periodsADay)
    {
        var lengths = new SortedDictionary<double, double>();
        foreach (var row in Enumerable.Range(0, days.Length).Where(row => double.IsFinite(days[row] + periodsUpTo(row))))
        {
            lengths[days[row]] = Math.Max(lengths.GetValueOrDefault(days[row]), periodsUpTo(row));
        }

        Dictionary<double, double> shifts = [];
        var shift = 0.0;
        foreach (var (day, length) in lengths)
        {
            shifts[day] = shift;
            var extraHours = (length - periodsADay) * 24 / periodsADay;
            shift += extraHours == 1 || (extraHours == -1 && ClockChangeDays.MayGoForward(day)) ? extraHours * 3600 : 0;
        }

        return Array.ConvertAll(days, day => day + shifts.GetValueOrDefault(day));
    }

    private static bool IsPeriod(Column column) => column.Heading.Has(PeriodWords) && !IsOfLoad(column);

    private static bool IsHour(Column column) => column.Heading.Has(HourWords) && !IsPeriod(column) && !IsOfLoad(column);

    private static bool IsOfLoad(Column column) => column.Heading.HasDigit || column.Heading.Has("kwh*", "per");

    /// <summary>The minutes that one step of a column within the hour stands for; 0 if it is no such column.</summary>
    private static double MinutesEach(Column column) => column switch
    {
        { Greatest: < 60 } when Table.Fold(column.Header) is "minute" or "min" => 1,
        { HoldsWholeNumbers: true, Greatest: <= 12, IsConstant: false } when IsPeriod(column) => 60 / (column.Greatest - column.Least + 1),
        _ => 0,
    };

    /// <summary>Under any name, numbers that count each day off from row to row, to a usual end, are its periods.</summary>
    private static bool CountsDaysOff(Column column) => column is { HoldsWholeNumbers: true, Least: 0 or 1 }
        && column.Greatest - column.Least + 1 is 24 or 25 or 48 or 50 or 96 or 100 or 288
        && Enumerable.Range(1, column.Rows - 1).Count(row => column[row] == column[row - 1] + 1) > 0.9 * (column.Rows - 1);

    private static TimeAxis? FromNumbers(TimeAxis days, Column column, bool isNamed)
    {
        var isCalledSo = isNamed || IsHour(column) || IsPeriod(column) || (column.Heading.Has("time") && !IsOfLoad(column));
        if (!isCalledSo && (IsOfLoad(column) || !CountsDaysOff(column)))
        {
            return null;
        }

        if (IsHour(column) && column is { Greatest: <= 24, HoldsWholeNumbers: false })
        {
            return Add(days, [column], row => Math.Round(column[row] * 60) * TimeSpan.TicksPerMinute);
        }

        if (!column.HoldsWholeNumbers || column.Greatest > 2400)
        {
            return null;
        }

        if (column.Greatest > 100 && column.ToArray().All(value => !(value % 100 >= 60)))
        {
            return Add(days, [column], row => MinutesOfDigits(column[row]) * TimeSpan.TicksPerMinute);
        }

        var periodsADay = column.Greatest switch
        {
            > 300 => 1440,
            > 150 => 288,
            > 100 => 144,
            > 50 => 96,
            > 25 => 48,
            < 23 when IsPeriod(column) => 48,
            _ => 24,
        };
        return FromPeriods(days, column, periodsADay);
    }

    private static TimeAxis FromPeriods(TimeAxis days, Column periods, int periodsADay)
    {
        var first = Math.Min(1, periods.Least);
        var starts = StartsOfNumberedDays(days.ToSeconds(), row => periods[row] - first + 1, periodsADay);
        double Seconds(int row) => starts[row] + ((periods[row] - first) * TimeAxis.SecondsADay / periodsADay);
        return TimeAxis.OfDates([.. days.Columns, periods], [.. starts.Select((_, row) => Seconds(row) * TimeSpan.TicksPerSecond)]);
    }

    private static TimeAxis Add(TimeAxis days, Column[] columns, Func<int, double> ticksOf)
    {
        var ticks = new double[days.Values.Length];
        for (var row = 0; row < ticks.Length; row++)
        {
            ticks[row] = ticksOf(row);
        }

        var midnight = EndsAtMidnight(days.Values, ticks) ? TimeSpan.TicksPerDay : 0;
        for (var row = 0; row < ticks.Length; row++)
        {
            ticks[row] = days.Values[row] + (ticks[row] == 0 ? midnight : ticks[row]);
        }

        return TimeAxis.OfDates([.. days.Columns, .. columns], ticks);
    }

    /// <summary>True if 00:00 always comes after the evening of its own date, as where each interval is known by its end.</summary>
    private static bool EndsAtMidnight(double[] days, double[] clock) => Enumerable.Range(0, days.Length).All(row =>
        clock[row] != 0 || (row > 0 && days[row] == days[row - 1] && clock[row - 1] is 0 or >= 23 * TimeSpan.TicksPerHour));
}
