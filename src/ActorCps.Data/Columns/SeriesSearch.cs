using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>
/// Finds the columns that tell rows of the same time apart, such as a device's name. Values do that too, by chance, but the rows
/// of one value lie scattered over time, while those of one device follow each other.
/// </summary>
internal sealed class SeriesSearch
{
    /// <summary>A column must tell this share of the rows apart. A flag on a few corrected rows does not.</summary>
    private const double LeastGain = 0.1;

    /// <summary>The share of the times between its first row and its last at which a device has a row.</summary>
    private const double LeastFillOfWords = 0.2, LeastFillOfNumbers = 0.7;

    private const int SampledRows = 20_000, SampledSeries = 20;

    private readonly Sheet sheet;
    private readonly double[] times;
    private readonly int fewestRows;
    private readonly int[] ranks = [];
    private readonly int distinctTimes;

    /// <param name="sheet">The table.</param>
    /// <param name="times">Each row's time.</param>
    /// <param name="fewestRows">How many rows a series has at least, on average. With one, row numbers would pass for devices.</param>
    public SeriesSearch(Sheet sheet, double[] times, int fewestRows = 2)
    {
        this.sheet = sheet;
        this.times = times;
        this.fewestRows = fewestRows;
        distinctTimes = times.Length;
        if (IsStrictlyOrdered(times))
        {
            return;
        }

        var byTime = new RowGroups(times.Length, row => times[row]);
        int[] order = [.. Enumerable.Range(0, byTime.Count)];
        Array.Sort(Array.ConvertAll(order, group => times[byTime.FirstRow(group)]), order);
        var rankOfGroup = new int[order.Length];
        for (var rank = 0; rank < order.Length; rank++)
        {
            rankOfGroup[order[rank]] = rank;
        }

        ranks = new int[times.Length];
        for (var row = 0; row < ranks.Length; row++)
        {
            ranks[row] = rankOfGroup[byTime[row]];
        }

        distinctTimes = byTime.Count;
    }

    public bool HasRepeatedTimes => distinctTimes < sheet.Rows;

    /// <summary>Only words and whole numbers name things.</summary>
    public static bool CanName(Column column) =>
        (column.Kind == FieldKind.Word || column.HoldsWholeNumbers) && 2 * (column.Present + column.UnreadableCells) > column.Rows;

    /// <summary>The column that best splits the known groups further into series; null if none does.</summary>
    /// <param name="known">The series so far.</param>
    /// <param name="candidates">The columns to try. A tie goes to the one with fewer names, and then to the first.</param>
    /// <param name="areNamed">True if their headers say that they name devices, so that any repeat that they explain is enough.</param>
    public Column? Next(RowGroups known, IEnumerable<Column> candidates, bool areNamed)
    {
        Column[] columns = [.. candidates.Where(RowGroups.MayDiffer)];
        var before = columns.Length > 0 ? CountMoments(known) : 0;
        var best = default(Column);
        var bestScore = (Moments: before, FewerSeries: int.MaxValue);
        foreach (var column in before < sheet.Rows ? columns : [])
        {
            var series = known.And(RowGroups.By(sheet, column));
            var (moments, span) = Measure(series);
            var leastFill = column.Kind == FieldKind.Word ? LeastFillOfWords : LeastFillOfNumbers;
            var isSeries = areNamed || (moments - before >= LeastGain * before && moments >= leastFill * span);
            if (isSeries && fewestRows * series.Count <= moments && (moments, -series.Count).CompareTo(bestScore) > 0)
            {
                best = column;
                bestScore = (moments, -series.Count);
            }
        }

        return best;
    }

    /// <summary>
    /// The column that names devices which are read in turn, a moment apart; null if none does. Each of them keeps an even
    /// spacing, and all together do not.
    /// </summary>
    public Column? Staggered(Column[] candidates)
    {
        var early = times[..Math.Min(times.Length, SampledRows)];
        candidates = Array.FindAll(candidates, RowGroups.MayDiffer);
        if (candidates.Length == 0 || (TimeSpacing.Of(early, share: 0.9).IsEven && (HasRepeatedTimes || IsStrictlyOrdered(early))))
        {
            return null;
        }

        return candidates.FirstOrDefault(column =>
        {
            var groups = RowGroups.By(sheet, column);
            var series = Enumerable.Range(0, Math.Min(groups.Count, SampledSeries))
                .Select(group => groups.RowsOf(group).Take(SampledRows).Select(row => times[row]).ToArray()).ToArray();
            var overlap = series.Length > 1 && series[1].Min() < series[0].Max() && series[0].Min() < series[1].Max();
            return overlap && series.All(own => own.Length > 2 && TimeSpacing.Of(own, share: 0.9).IsEven);
        });
    }

    /// <summary>How many different times the groups have, each counted by itself, among the rows that pass.</summary>
    public int CountMoments(RowGroups groups, Func<int, bool>? passes = null) =>
        HasRepeatedTimes ? Measure(groups, passes).Moments : passes is null ? sheet.Rows : Enumerable.Range(0, sheet.Rows).Count(passes);

    private static bool IsStrictlyOrdered(double[] times)
    {
        var (rises, falls) = (0, 0);
        for (var row = 1; row < times.Length; row++)
        {
            rises += times[row] > times[row - 1] ? 1 : 0;
            falls += times[row] < times[row - 1] ? 1 : 0;
        }

        return Math.Max(rises, falls) >= times.Length - 1;
    }

    /// <summary>The different times of each group, and the table's times from its first to its last, both summed over the groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Moments, long Span) Measure(RowGroups groups, Func<int, bool>? passes = null)
    {
        var lastGroupAt = new int[distinctTimes];
        var moments = 0;
        var span = 0L;
        for (var group = 0; group < groups.Count; group++)
        {
            var (first, last) = (int.MaxValue, -1);
            foreach (var row in groups.RowsOf(group).AsSpan())
            {
                if (lastGroupAt[ranks[row]] != group + 1 && passes?.Invoke(row) != false)
                {
                    lastGroupAt[ranks[row]] = group + 1;
                    moments++;
                    first = Math.Min(first, ranks[row]);
                    last = Math.Max(last, ranks[row]);
                }
            }

            span += Math.Max(0, last - first + 1L);
        }

        return (moments, span);
    }
}
