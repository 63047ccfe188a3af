using System.Globalization;

namespace ActorCps.Data;

/// <summary>
/// A table read whole, a <see cref="Column"/> at a time, so that a reader can tell what its columns are from their content.
/// The first rows give each column its kind.
/// </summary>
internal sealed class Sheet
{
    private const int SampledCells = 4_000;
    private const int FewestSampledRows = 20;
    private const int LongestFooter = 5;

    private readonly List<int> lines = [];
    private readonly Dictionary<int, Column> asWords = [];

    /// <param name="table">The table.</param>
    /// <param name="mayHaveFooter">True passes over a few last rows that have no time where the others have one.</param>
    public Sheet(Table table, bool mayHaveFooter = false)
    {
        Table = table;
        var kinds = SampleKinds(table);
        var readers = Read(kinds, int.MaxValue, habits: null);
        var columns = Array.ConvertAll(readers, reader => reader.Finish());
        var footer = mayHaveFooter ? CountFooter(columns) : 0;
        FooterLine = footer > 0 ? lines[^footer] : null;
        if (CorrectKinds(columns, kinds) || footer > 0 || readers.Any(reader => reader.HasMisread(table.Habits)))
        {
            columns = Array.ConvertAll(Read(kinds, Rows - footer, table.Habits), reader => reader.Finish());
        }

        Columns = columns;
    }

    public Table Table { get; }

    public IReadOnlyList<Column> Columns { get; }

    public int Rows => lines.Count;

    /// <summary>The line on which each row starts.</summary>
    public IReadOnlyList<int> Lines => lines;

    /// <summary>The line from which a footer was passed over, if one was.</summary>
    public int? FooterLine { get; }

    /// <summary>The first of the rows with the fewest cells, and how many it has.</summary>
    public (int Row, int Cells) ShortestRow { get; private set; }

    /// <summary>The column of this name, or of this number from 1, as in "3" or "column 3"; null if there is none.</summary>
    public Column? Find(string name)
    {
        var written = Columns.Where(column => column.Header == name).ToArray();
        if ((written is [var only] ? only.Index : Table.Fold(name) == "" ? null : Table.Find(name)) is { } index)
        {
            return Columns[index];
        }

        var digits = name.StartsWith("column ", StringComparison.OrdinalIgnoreCase) ? name["column ".Length..] : name;
        return int.TryParse(digits, CultureInfo.InvariantCulture, out var number) ? Columns.ElementAtOrDefault(number - 1) : null;
    }

    /// <summary>The column that a key names.</summary>
    public Column Require(string name, string key) => Find(name) ?? throw Table.Error(
        $"there is no column '{TableRow.Excerpt(name)}', which {key} names.{Wording.DidYouMean(name, Table.Header.Take(1000))} "
        + $"The columns are {ColumnText.WithKinds(Columns)}.");

    /// <summary>The column with each spelling as a word: for names that are numbers in part, or too long for a double.</summary>
    public Column AsWords(Column column)
    {
        if (column.Kind == FieldKind.Word || asWords.ContainsKey(column.Index))
        {
            return asWords.GetValueOrDefault(column.Index, column);
        }

        var reader = ColumnReader.For(FieldKind.Word, Table, column.Index, Rows);
        var row = Table.GetEnumerator();
        for (var read = 0; read < Rows && row.MoveNext(); read++)
        {
            reader.Add(row);
        }

        return asWords[column.Index] = reader.Finish();
    }

    /// <summary>A row as it is written. Finding it takes a pass, so this is for errors.</summary>
    public TableRow Seek(int row)
    {
        var cursor = Table.GetEnumerator();
        while (cursor.MoveNext() && cursor.Line < lines[row])
        {
        }

        return cursor;
    }

    public InputException Error(int row, Column column, string problem) => Seek(row).Error(column.Index, problem);

    /// <summary>The cell's number, or NaN if it is missing. Anything else is an error.</summary>
    public double Number(int row, Column column) =>
        column.Kind is FieldKind.Number or FieldKind.Missing && column[row] is var value and not Column.Unreadable ? value
        : double.IsNaN(column[row]) ? double.NaN
        : Seek(row).Number(column.Index);

    private static FieldKind[] SampleKinds(Table table)
    {
        var counts = new int[table.Width, 4];
        var row = table.GetEnumerator();
        for (var left = Math.Max(FewestSampledRows, SampledCells / table.Width); left > 0 && row.MoveNext(); left--)
        {
            for (var column = 0; column < table.Width; column++)
            {
                counts[column, (int)Fields.KindOf(row[column])]++;
            }
        }

        return Fields.UsualKinds(counts);
    }

    /// <summary>A column that is empty in the first rows was read as numbers. True if one turned out to hold something else.</summary>
    private bool CorrectKinds(Column[] columns, FieldKind[] kinds)
    {
        var isChanged = false;
        foreach (var column in columns.Where(column => kinds[column.Index] == FieldKind.Missing && column.UnreadableCells > column.Present))
        {
            var first = Enumerable.Range(0, Rows).First(row => column[row] == Column.Unreadable);
            kinds[column.Index] = Fields.KindOf(Seek(first)[column.Index]);
            isChanged = true;
        }

        return isChanged;
    }

    private int CountFooter(Column[] columns)
    {
        var times = Array.FindAll(columns, column => column.Kind == FieldKind.Time && column.Present >= Rows - LongestFooter);
        var footer = 0;
        while (times.Length > 0 && footer < Rows && Array.TrueForAll(times, column => !double.IsFinite(column[Rows - 1 - footer])))
        {
            footer++;
        }

        return 2 * footer < Rows ? footer : 0;
    }

    private ColumnReader[] Read(FieldKind[] kinds, int mostRows, TableHabits? habits)
    {
        var capacity = Table.LikelyRows;
        ColumnReader[] readers = [.. kinds.Select((kind, column) => ColumnReader.For(kind, Table, column, capacity, habits))];
        lines.Clear();
        lines.EnsureCapacity(capacity);
        ShortestRow = (0, int.MaxValue);
        for (var row = Table.GetEnumerator(); Rows < mostRows && row.MoveNext(); lines.Add(row.Line))
        {
            if ((Rows + 1L) * readers.Length > Limits.TableCells)
            {
                throw row.Error($"the table has more than the limit of {Wording.Number(Limits.TableCells)} cells. Use a part of it.");
            }

            ShortestRow = row.Width < ShortestRow.Cells ? (Rows, row.Width) : ShortestRow;
            foreach (var reader in readers)
            {
                reader.Add(row);
            }
        }

        return readers;
    }
}
