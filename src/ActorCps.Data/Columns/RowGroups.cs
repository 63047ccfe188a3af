using System.Globalization;
using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>A table's rows, grouped by equal values. Groups count from 0, in the order in which they first appear.</summary>
internal sealed class RowGroups
{
    private const double LargestExactName = 1e15;

    private readonly int[] groups;
    private readonly List<int> firstRows = [];
    private (int[] Rows, int[] Starts)? sorted;

    /// <summary>Missing values form one group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowGroups(int rows, Func<int, double> valueOf)
    {
        groups = new int[rows];
        Dictionary<long, int> known = [];
        var last = 0L;
        var group = -1;
        for (var row = 0; row < rows; row++)
        {
            var key = Scatter(valueOf(row));
            if ((key != last || group < 0) && !known.TryGetValue(key, out group))
            {
                group = known[key] = firstRows.Count;
                firstRows.Add(row);
            }

            last = key;
            groups[row] = group;
        }
    }

    private RowGroups(int rows)
    {
        groups = new int[rows];
        firstRows.AddRange(rows > 0 ? [0] : []);
    }

    public int Count => firstRows.Count;

    public int this[int row] => groups[row];

    /// <summary>All rows in one group.</summary>
    public static RowGroups Whole(int rows) => new(rows);

    /// <summary>By a column of names, which may be words or numbers.</summary>
    public static RowGroups By(Sheet sheet, Column column)
    {
        var names = AsNames(sheet, column);
        return new(sheet.Rows, row => names[row]);
    }

    /// <summary>By several columns together; by none, all rows are in one group.</summary>
    public static RowGroups By(Sheet sheet, IEnumerable<Column> columns) =>
        columns.Aggregate(Whole(sheet.Rows), (groups, column) => groups.And(By(sheet, column)));

    /// <summary>The name in a cell; empty if it is missing.</summary>
    public static string NameAt(Sheet sheet, Column column, int row)
    {
        var names = AsNames(sheet, column);
        return double.IsNaN(names[row]) ? ""
            : names.Kind == FieldKind.Word ? names.Words[(int)names[row]]
            : (names[row] + 0.0).ToString("0", CultureInfo.InvariantCulture);
    }

    /// <summary>False if the column surely has one name throughout. Long numbers may differ where their doubles do not.</summary>
    public static bool MayDiffer(Column column) => !column.IsConstant || (column.Kind != FieldKind.Word && !NumbersAreNames(column));

    public int FirstRow(int group) => firstRows[group];

    /// <summary>The rows of one group, in the table's order.</summary>
    public ArraySegment<int> RowsOf(int group)
    {
        var (rows, starts) = sorted ??= Sort();
        return new(rows, starts[group], starts[group + 1] - starts[group]);
    }

    /// <summary>The groups of rows that are alike in both ways.</summary>
    public RowGroups And(RowGroups other) =>
        Count == 1 ? other : new(groups.Length, row => ((double)groups[row] * other.Count) + other[row]);

    /// <summary>True if the column has one value within each group, where it has any.</summary>
    public bool Fixes(Column column)
    {
        var values = new double?[Count];
        for (var row = 0; row < groups.Length; row++)
        {
            if (!double.IsNaN(column[row]) && (values[groups[row]] ??= column[row]) != column[row])
            {
                return false;
            }
        }

        return true;
    }

    private static Column AsNames(Sheet sheet, Column column) => NumbersAreNames(column) ? column : sheet.AsWords(column);

    private static bool NumbersAreNames(Column column) =>
        column is { HoldsWholeNumbers: true, HasLeadingZeros: false, UnreadableCells: 0, Greatest: < LargestExactName };

    /// <summary>Round numbers differ only in their high bits, which a dictionary's hash folds into few values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Scatter(double value) =>
        double.IsNaN(value) ? 1 : unchecked((long)ulong.RotateLeft(BitConverter.DoubleToUInt64Bits(value + 0.0), 32) * 0x2545F4914F6CDD1D);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Rows, int[] Starts) Sort()
    {
        var starts = new int[Count + 1];
        foreach (var group in groups)
        {
            starts[group + 1]++;
        }

        for (var group = 0; group < Count; group++)
        {
            starts[group + 1] += starts[group];
        }

        var rows = new int[groups.Length];
        var next = (int[])starts.Clone();
        for (var row = 0; row < groups.Length; row++)
        {
            rows[next[groups[row]]++] = row;
        }

        return (rows, starts);
    }
}
