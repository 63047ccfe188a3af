namespace ActorCps.Data;

/// <summary>
/// Delimited text as people save it: with commas, semicolons, tabs, bars or blanks, a preamble above the header, and blank rows.
/// Rows are read from the file's own bytes on each pass, so a table takes no memory of its own.
/// </summary>
/// <example>
/// <code>
/// var table = Table.Parse(bytes, path, "device", "utility");
/// var utility = table.Require("utility", "value");
/// foreach (var row in table) { total += row.Number(utility); }
/// </code>
/// </example>
public sealed class Table
{
    private readonly ReadOnlyMemory<byte> text;
    private readonly ReadOnlyMemory<byte> preamble;
    private readonly TableLayout layout;
    private readonly int headerBytes;
    private readonly byte[] lastName;

    private Table(ReadOnlyMemory<byte> whole, TableLayout layout, string path, bool isCodePage)
    {
        this.layout = layout;
        text = WithoutCommentMark(whole[layout.Start..], layout);
        preamble = whole[..layout.Start];
        Path = path;
        IsCodePage = isCodePage;
        var first = new RecordReader(text, layout.Delimiter);
        if (!first.MoveNext())
        {
            throw new InputException($"{path}: the file holds no table. Give it a row of values for each record.");
        }

        if (first.Count > Limits.TableColumns)
        {
            throw Error($"the row has more than the limit of {Wording.Number(Limits.TableColumns)} columns.");
        }

        Width = first.Count;
        Header = layout.HasHeader ? [.. Enumerable.Range(0, Width).Select(first.Text)] : [];
        headerBytes = text.Span[..first.End].TrimEnd("\r\n"u8).Length;
        lastName = first[Width - 1].ToArray();
        if (layout.HasUnitsRow && first.MoveNext())
        {
            Header = [.. Header.Select((name, column) => Fields.IsMissing(first[column]) ? name : $"{name} ({first.Text(column)})")];
        }
        else if (layout is { HasHeader: true, Delimiter: RecordReader.Blanks or (byte)'\t' } && text.Span[0] == '"'
            && first.MoveNext() && first.Count == Width + 1)
        {
            // R's write.table gives its column of row names no place in the header.
            Header = ["", .. Header];
            Width++;
        }
    }

    internal string Path { get; }

    /// <summary>The columns' names as written; none if the file has no header.</summary>
    public IReadOnlyList<string> Header { get; }

    internal bool HasHeader => layout.HasHeader;

    internal byte Delimiter => layout.Delimiter;

    /// <summary>The text above the table.</summary>
    internal string Preamble => System.Text.Encoding.UTF8.GetString(preamble.Span);

    /// <summary>About how many rows there are, without a pass over them.</summary>
    internal int LikelyRows => Math.Min(text.Span.Count((byte)'\n'), text.Length / Width) + 1;

    /// <summary>How many columns there are.</summary>
    public int Width { get; }

    /// <summary>True if the file was not Unicode, so that letters beyond ASCII rest on a guess.</summary>
    internal bool IsCodePage { get; }

    /// <summary>What the whole table shows of its decimal marks.</summary>
    internal TableHabits Habits => field ??= new(Records, Width, layout.Delimiter);

    /// <summary>Finds the encoding, the delimiter and the header. It throws <see cref="InputException"/> for what is no table.</summary>
    /// <param name="bytes">The file.</param>
    /// <param name="path">Its name, for messages.</param>
    /// <param name="headerNames">
    /// Names that the header may hold; the early row with most of them is the header. If none is given or found,
    /// the shape of the rows decides, and there may be no header.
    /// </param>
    public static Table Parse(byte[] bytes, string path, params string[] headerNames)
    {
        var text = Decode(bytes, path, out var isCodePage);
        var named = headerNames.Length > 0 ? TableLayout.ByNames(text, headerNames) : null;
        return new(text, named ?? TableLayout.ByShape(text), path, isCodePage);
    }

    /// <summary>A table that we wrote. Its layout needs no search, unless an editor has saved it since.</summary>
    internal static Table ParseOwn(byte[] bytes, string path, string[] firstNames)
    {
        var isAsWritten = bytes.AsSpan().StartsWith(System.Text.Encoding.UTF8.GetBytes(string.Join(',', firstNames) + ","));
        return isAsWritten && System.Text.Unicode.Utf8.IsValid(bytes)
            ? new(bytes, new TableLayout((byte)',', Start: 0, Line: 1, HasHeader: true), path, isCodePage: false)
            : Parse(bytes, path, firstNames);
    }

    /// <summary>
    /// For a table whose columns may have any names. The rows below the header show where it is, and
    /// <paramref name="likelyNames"/> serve only where they do not.
    /// </summary>
    internal static Table Discover(byte[] bytes, string path, params string[] likelyNames)
    {
        var text = Decode(bytes, path, out var isCodePage);
        var layout = HeaderSearch.Find(text, DelimiterSearch.Find(text).Delimiter)
            ?? (likelyNames.Length > 0 ? TableLayout.ByNames(text, likelyNames) : null)
            ?? TableLayout.ByShape(text);
        return new(text, layout, path, isCodePage);
    }

    /// <summary>More rows of this table, from a later part of its file that starts on <paramref name="line"/>.</summary>
    internal Table Continue(ReadOnlySpan<byte> rows, int line)
    {
        byte[] joined = [.. text.Span[..headerBytes], (byte)'\n', .. rows];
        return new(TextFile.ToUtf8(joined, Path, out var isCodePage), layout with { Start = 0, Line = line - 1 }, Path, isCodePage);
    }

    /// <summary>A name without case, spacing or punctuation, so that "Free-flow time" is "free_flow_time".</summary>
    internal static string Fold(string name) => string.Concat(name.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>The column with the first of these names that the header has, or null.</summary>
    public int? Find(params string[] names)
    {
        foreach (var name in names)
        {
            var columns = Enumerable.Range(0, Header.Count).Where(column => Fold(Header[column]) == Fold(name)).ToArray();
            if (columns.Length > 0)
            {
                if (columns.Length != 1)
                {
                    throw Error($"columns {columns[0] + 1} and {columns[1] + 1} are both named '{name}'. Rename or remove one.");
                }

                return columns[0];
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
    internal int CountRows()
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
    internal bool IsHeader(RecordReader record) =>
        HasHeader && record[Width - 1].SequenceEqual(lastName)
        && text.Span[record.Start..record.End].TrimEnd("\r\n"u8).EndsWith(text.Span[..headerBytes])
        && record.Count == Width && record.Text(0) == Header[0];

    private static ReadOnlyMemory<byte> Decode(byte[] bytes, string path, out bool isCodePage)
    {
        var text = TextFile.ToUtf8(bytes, path, out isCodePage);
        ForeignFormats.RefuseOtherText(text.Span, path);
        return text;
    }

    /// <summary>Simulators write their header as a comment. Between blanks, its mark would count as a column.</summary>
    private static ReadOnlyMemory<byte> WithoutCommentMark(ReadOnlyMemory<byte> text, TableLayout layout) =>
        layout is { HasHeader: true, Delimiter: RecordReader.Blanks } && text.Span is [(byte)'#' or (byte)'%', (byte)' ', ..]
            ? text[2..]
            : text;

    private RecordReader Records()
    {
        var records = new RecordReader(text, layout.Delimiter, layout.Line);
        _ = HasHeader && records.MoveNext() && layout.HasUnitsRow && records.MoveNext();
        return records;
    }
}
