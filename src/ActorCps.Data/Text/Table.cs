namespace ActorCps.Data;

/// <summary>
/// Delimited text as people save it: with commas, semicolons, tabs or bars, a title above the header, and blank rows.
/// Rows are read from the file's own bytes on each pass, so a table takes no memory of its own.
/// </summary>
/// <example>
/// <code>
/// var table = Table.Parse(bytes, path, "device", "utility");
/// var utility = table.Require("utility", "value");
/// foreach (var row in table) { total += row.Number(utility); }
/// </code>
/// </example>
internal sealed class Table
{
    private readonly ReadOnlyMemory<byte> text;
    private readonly TableLayout layout;
    private readonly int headerBytes;

    private Table(ReadOnlyMemory<byte> whole, TableLayout layout, string path, bool isCodePage)
    {
        (text, this.layout, Path, IsCodePage) = (whole[layout.Start..], layout, path, isCodePage);
        var first = new RecordReader(text, layout.Delimiter);
        if (!first.MoveNext())
        {
            throw new InputException($"{path}: the file holds no table. Give it a row of values for each record.");
        }

        Width = first.Count <= Limits.TableColumns
            ? first.Count
            : throw Error($"the row has more than the limit of {Setting.Show(Limits.TableColumns)} columns.");
        Header = layout.HasHeader ? [.. Enumerable.Range(0, Width).Select(first.Text)] : [];
        headerBytes = text.Span[..first.End].TrimEnd("\r\n"u8).Length;
    }

    public string Path { get; }

    /// <summary>The columns' names as written; none if the file has no header.</summary>
    public IReadOnlyList<string> Header { get; }

    public bool HasHeader => layout.HasHeader;

    /// <summary>How many columns there are.</summary>
    public int Width { get; }

    /// <summary>True if the file was not Unicode, so that letters beyond ASCII rest on a guess.</summary>
    public bool IsCodePage { get; }

    /// <summary>What the whole table shows of its decimal marks and its order of day and month.</summary>
    public TableHabits Habits => field ??= new(Records, Width, layout.Delimiter);

    /// <param name="bytes">The file.</param>
    /// <param name="path">Its name, for messages.</param>
    /// <param name="headerNames">
    /// Names that the header may hold; the early row with most of them is the header. If none is given or found,
    /// the shape of the rows decides, and there may be no header.
    /// </param>
    public static Table Parse(byte[] bytes, string path, params string[] headerNames)
    {
        var text = TextFile.ToUtf8(bytes, path, out var isCodePage);
        var named = headerNames.Length > 0 ? TableLayout.ByNames(text, headerNames) : null;
        return new(text, named ?? TableLayout.ByShape(text), path, isCodePage);
    }

    /// <summary>A name without case, spacing or punctuation, so that "Free-flow time" is "free_flow_time".</summary>
    public static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>The column with the first of these names that the header has, or null.</summary>
    public int? Find(params string[] names)
    {
        foreach (var name in names)
        {
            var columns = Enumerable.Range(0, Header.Count).Where(column => Fold(Header[column]) == Fold(name)).ToArray();
            if (columns.Length > 0)
            {
                return columns.Length == 1
                    ? columns[0]
                    : throw Error($"columns {columns[0] + 1} and {columns[1] + 1} are both named '{name}'. Rename or remove one.");
            }
        }

        return null;
    }

    /// <summary>As <see cref="Find"/>, but a missing column is an error.</summary>
    public int Require(params string[] names) => Find(names) ?? throw Error(HasHeader
        ? $"there is no column '{names[0]}'; the header has {TableRow.Excerpt(string.Join(", ", Header), 120)}. Add it, "
            + "or rename a column."
        : $"there is no column '{names[0]}', because there is no header. Add a first row that names the columns.");

    /// <summary>An error that points at the table's first line.</summary>
    public InputException Error(string problem) => InputException.At(Path, layout.Line, problem);

    /// <summary>The rows below the header, counted in a pass of its own.</summary>
    public int CountRows()
    {
        var count = 0;
        for (var row = GetEnumerator(); row.MoveNext();)
        {
            count++;
        }

        return count;
    }

    /// <summary>Starts a pass over the rows. Each row is valid until the next is read.</summary>
    public TableRow GetEnumerator() => new(this, Records());

    /// <summary>Files that were joined end to end repeat their header.</summary>
    public bool IsHeader(RecordReader record) =>
        HasHeader && text.Span[record.Start..record.End].TrimEnd("\r\n"u8).EndsWith(text.Span[..headerBytes])
        && record.Count == Width && record.Text(0) == Header[0];

    private RecordReader Records()
    {
        var records = new RecordReader(text, layout.Delimiter, layout.Line);
        _ = HasHeader && records.MoveNext();
        return records;
    }
}
