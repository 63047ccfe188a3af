namespace ActorCps.Data;

/// <summary>A table with a row a meter and day, and a column for each time of day.</summary>
internal static class RowADay
{
    /// <summary>Null if the table is laid out otherwise.</summary>
    public static MeterExport? TryRead(MeterTable table, TimeAxis time, SlotColumns? slots)
    {
        if (table.Choices.Layout == "row-a-day")
        {
            var named = new TimedRows(table, time, slots?.Columns ?? []);
            return Read(named, slots ?? new([.. table.Numbers.Except(named.Keys.Meter)], Seconds: null, TimeScale.None, Stem: null));
        }

        var mayBeDays = slots is { SlotsADay: not null } or { AreTimesOfDay: true };
        if (table.Choices.Layout is not null || !mayBeDays || !time.HoldsWholeDays)
        {
            return null;
        }

        var rows = new TimedRows(table, time, slots!.Columns);
        if (slots.AreTimesOfDay || rows.Keys.Meter.Length > 0)
        {
            return Read(rows, slots);
        }

        if (slots.Stem is null || LoadWords.IsMeterStem(slots.Stem))
        {
            return null;
        }

        throw table.Doubt(
            $"each row is a day, and the {slots.Columns.Length} columns {slots.Name} could be its times of day, or meters.",
            "Say which with --set data.layout=row-a-day or --set data.layout=column-a-meter.");
    }

    private static MeterExport Read(TimedRows rows, SlotColumns slots)
    {
        var table = rows.Table;
        var columns = slots.Columns;
        var slotsADay = slots.SlotsADay ?? columns.Length;
        var slotStarts = slots.Seconds ?? [.. columns.Select((_, slot) => slot * TimeAxis.SecondsADay / slotsADay)];
        double SlotsIn(int row) => Array.FindLastIndex(columns, column => double.IsFinite(column[row])) + 1;
        var hasSpareHour = slots.Seconds is null && columns.Length > slotsADay;
        var dayStarts = hasSpareHour ? TimesOfDay.StartsOfNumberedDays(rows.Seconds, SlotsIn, slotsADay) : rows.Seconds;
        var units = new UnitColumn(table, columns[0]);
        MeterSeries Series(int[] days)
        {
            var times = new double[days.Length * columns.Length];
            var values = new double[days.Length * columns.Length];
            for (var reading = 0; reading < times.Length; reading++)
            {
                var (day, slot) = Math.DivRem(reading, columns.Length);
                times[reading] = dayStarts[days[day]] + slotStarts[slot];
                values[reading] = table.Reading(days[day], columns[slot]);
            }

            return rows.Series(days, times, values, units.Of(days));
        }

        return rows.Export("a row a meter and day", [.. rows.Groups(columns).Select(Series)], columns) with
        {
            TimeSource = $"{rows.Time.Name}, and {slots.Name}",
        };
    }
}
