namespace ActorCps.Data;

/// <summary>
/// Finds the times of a table. Of several columns, such as a start, an end and the time of the export, the most even one serves,
/// and of those the one that tells most rows apart.
/// </summary>
internal static class TimeSearch
{
    /// <summary>The times in the columns that a key names. A date alone takes its time of day from the other columns.</summary>
    public static TimeAxis Named(Sheet sheet, IReadOnlyList<Column> columns, string[] names, string key)
    {
        var named = Array.ConvertAll(names, name => sheet.Require(name, key));
        var candidates = Candidates([.. named.Union(named.Length == 1 ? columns : [])], named)
            .Where(axis => named.All(axis.Columns.Contains));
        var found = Best([.. candidates]) ?? (named is [{ Kind: FieldKind.Number } plain] ? NumericTimes.Plain(plain) : null);
        return found ?? throw sheet.Table.Error(
            $"{key} names {ColumnText.WithKinds(named)}, but needs a column of dates or seconds, or a date and a time of day.");
    }

    /// <summary>Null if no column holds dates, times of day or seconds since 1970, and none is called a time.</summary>
    public static TimeAxis? Find(IReadOnlyList<Column> columns)
    {
        var filled = columns.Where(column => 2 * column.Present > column.Rows).ToArray();
        var best = Best([.. Candidates(filled, [])]);
        if (best is not null && !Array.TrueForAll(best.Columns, column => column.IsConstant))
        {
            return best;
        }

        return Best([.. filled.Where(NumericTimes.IsCalledATime).Select(NumericTimes.Plain).Where(IsCredible)]) ?? best;
    }

    /// <summary>A column called day or period may hold loads, so it must count evenly.</summary>
    private static bool IsCredible(TimeAxis axis) =>
        axis.Columns[0].Heading.Has("time*", "date*") || axis.PerSecond is not null
        || TimeSpacing.Of(axis.Values) is { IsEven: true, Distinct: > 2 };

    private static TimeAxis? Best(TimeAxis[] candidates)
    {
        // A date with its time of day is finer than the date alone, however uneven it is.
        static bool IsPartOf(TimeAxis axis, TimeAxis other) =>
            other.Columns.Length > axis.Columns.Length && axis.Columns.All(other.Columns.Contains);

        var whole = Array.FindAll(candidates, axis => !candidates.Any(other => IsPartOf(axis, other)));
        return whole.Length < 2 ? whole.FirstOrDefault() : whole.MaxBy(axis =>
        {
            var (distinct, _, isEven) = TimeSpacing.Of(axis.Values);
            var isCoarse = axis.HoldsWholeDays && whole.Any(other => IsWithin(other, axis));
            return (!isCoarse, isEven, distinct, !axis.IsLocal);
        });
    }

    /// <summary>True if the one has times of day on the days of the other.</summary>
    private static bool IsWithin(TimeAxis fine, TimeAxis days) =>
        fine.Origin is not null && !fine.HoldsWholeDays && TimeSpacing.Of(fine.Values).Step / fine.PerSecond < TimeAxis.SecondsADay / 2
        && !fine.ToSeconds().Zip(days.ToSeconds()).Any(pair => Math.Abs(pair.First - pair.Second) > 1.5 * TimeAxis.SecondsADay);

    private static IEnumerable<TimeAxis> Candidates(Column[] columns, Column[] named)
    {
        TimeAxis[] dates =
        [
            .. columns.Select(column => column.Style is { HasDate: true }
                ? TimeAxis.OfDates([column], column.ToArray())
                : NumericTimes.AsDates(column, named.Contains(column))).OfType<TimeAxis>(),
            .. NumericTimes.FromYearMonthAndDay(columns),
        ];
        var clocks = Array.FindAll(columns, column => column.Style is { HasDate: false });
        if (dates.Length == 0)
        {
            return clocks.Select(clock => new TimeAxis([clock], clock.ToArray(), TimeSpan.TicksPerSecond, Origin: null));
        }

        var days = Array.FindAll(dates, axis => axis.Origin == TimeText.Origin && axis.HoldsWholeDays);
        return dates.Concat(days.SelectMany(day => TimesOfDay.Join(day, clocks, columns, named)));
    }
}
