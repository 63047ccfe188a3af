using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>
/// Gathers times. What one cell leaves open, the whole column settles: whether 01/02/2024 has the day first, and whether
/// 04:00-05:00 is a range or a time with an offset.
/// </summary>
internal sealed class TimeColumnReader(int index, string header, int capacity) : ColumnReader(index, header)
{
    /// <summary>A place has two offsets in a year. More of them are the ends of ranges.</summary>
    private const int MostOffsets = 2;

    private readonly ColumnValues dayFirst = new(capacity);
    private readonly Dictionary<int, long> doubtfulOffsets = [];
    private readonly RecurringTimes recent = new();
    private ColumnValues? monthFirst;
    private bool hasDate;
    private bool hasOffset;

    public override void Add(TableRow row) => Add(row[Index]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> cell)
    {
        if (!recent.TryRead(cell, out var time))
        {
            var value = Fields.IsMissing(cell) ? double.NaN : Column.Unreadable;
            dayFirst.Add(value);
            monthFirst?.Add(value);
            return;
        }

        if (time.MayBeRange)
        {
            doubtfulOffsets[dayFirst.Count] = time.Offset.GetValueOrDefault();
        }

        hasDate |= time.HasDate;
        hasOffset |= time.Offset is not null;
        if (time.DayFirst != time.MonthFirst)
        {
            monthFirst ??= Changed(dayFirst, _ => 0);
        }

        dayFirst.Add(Ticks(time, time.DayFirst));
        monthFirst?.Add(Ticks(time, time.MonthFirst));
    }

    public override Column Finish()
    {
        var (values, guessedOrder) = SettleOrder();
        var areRanges = doubtfulOffsets.Values.Distinct().Count() > MostOffsets;
        if (areRanges)
        {
            values = Changed(values, row => doubtfulOffsets.GetValueOrDefault(row));
        }

        return new(Index, Header, FieldKind.Time, values) { Style = new(hasDate, hasOffset && !areRanges, guessedOrder) };
    }

    private static double Ticks(TimeText time, int? day) => day is null && time.HasDate
        ? Column.Unreadable
        : (day.GetValueOrDefault() * TimeSpan.TicksPerDay) + time.Clock.GetValueOrDefault() - time.Offset.GetValueOrDefault();

    private (ColumnValues Values, string? GuessedOrder) SettleOrder()
    {
        if (monthFirst is null || monthFirst.Unreadable != dayFirst.Unreadable)
        {
            return (monthFirst?.Unreadable < dayFirst.Unreadable ? monthFirst : dayFirst, null);
        }

        // Readings follow one another day by day, and the other order would put a month between them.
        return monthFirst.Greatest - monthFirst.Least < dayFirst.Greatest - dayFirst.Least
            ? (monthFirst, "month first")
            : (dayFirst, "day first");
    }

    private ColumnValues Changed(ColumnValues values, Func<int, long> addedTicks)
    {
        var changed = new ColumnValues(capacity);
        for (var row = 0; row < values.Count; row++)
        {
            changed.Add(values[row] + addedTicks(row));
        }

        return changed;
    }
}
