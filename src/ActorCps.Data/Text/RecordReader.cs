using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace ActorCps.Data;

/// <summary>
/// Splits UTF-8 text into records and cells as RFC 4180 does, without a copy. Any of LF, CRLF and CR ends a line,
/// blanks around a cell are dropped, and records whose cells are all empty are passed over.
/// </summary>
internal sealed class RecordReader(ReadOnlyMemory<byte> bytes, byte delimiter, int firstLine = 1)
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const byte Blanks = (byte)' ';

    private const byte Quote = (byte)'"';

    private readonly ArraySegment<byte> text = MemoryMarshal.TryGetArray(bytes, out var array) ? array : bytes.ToArray();
    private readonly byte otherDelimiter = delimiter == Blanks ? (byte)'\t' : delimiter;
    private (int Start, int End, bool IsQuoted)[] cells = new (int, int, bool)[16];
    private int nextLine = firstLine;

    /// <summary>The line on which the record starts, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>Where the record starts, in bytes.</summary>
    public int Start { get; private set; }

    /// <summary>Where the record's line ends, in bytes.</summary>
    public int End { get; private set; }

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Count { get; private set; }

    /// <summary>The cells, empty ones included.</summary>
    public int Width { get; private set; }

    /// <summary>True if a quote in the record is never closed, or text follows the closing one.</summary>
    public bool HasStrayQuote { get; private set; }

    /// <summary>A cell's bytes, without its outer quotes; empty past the record's end.</summary>
    public ReadOnlySpan<byte> this[int column] =>
        column < Count ? text.AsSpan(cells[column].Start, cells[column].End - cells[column].Start) : [];

    public string Text(int column) => Verbatim(column).Trim().Trim('\uFEFF', '\u200B').ReplaceLineEndings("\n");

    /// <summary>A cell's text with the blanks and line ends that its quotes hold.</summary>
    public string Verbatim(int column)
    {
        var cell = Encoding.UTF8.GetString(this[column]);
        return column < Count && cells[column].IsQuoted ? cell.Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        ReadOnlySpan<byte> all = text;
        for (Count = 0; Count == 0 && End < all.Length;)
        {
            Line = nextLine;
            nextLine++;
            Start = End;
            Width = 0;
            HasStrayQuote = false;
            var length = all[Start..].IndexOfAny((byte)'\n', (byte)'\r', Quote);
            var isPlain = length >= 0 && all[Start + length] != Quote && delimiter != Blanks;
            var at = isPlain ? ReadPlainCells(all, Start + length) : ReadCells(all);
            End = Math.Min(all.Length, at + (all[at..].StartsWith("\r\n"u8) ? 2 : 1));
        }

        return Count > 0;
    }

    /// <summary>Nearly every record has no quotes, and its cells are then found by their delimiters alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadPlainCells(ReadOnlySpan<byte> all, int lineEnd)
    {
        for (var next = Start; next <= lineEnd;)
        {
            var length = all[next..lineEnd].IndexOf(delimiter);
            var (start, end) = (next, length < 0 ? lineEnd : next + length);
            next = end + 1;
            while (start < end && IsBlank(all[start]))
            {
                start++;
            }

            while (start < end && IsBlank(all[end - 1]))
            {
                end--;
            }

            AddCell(start, end, isQuoted: false);
        }

        return lineEnd;
    }

    private int ReadCells(ReadOnlySpan<byte> all)
    {
        var at = ReadCell(all, Start);
        while (at < all.Length && (all[at] == delimiter || all[at] == otherDelimiter))
        {
            at = ReadCell(all, at + 1);
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadCell(ReadOnlySpan<byte> all, int at)
    {
        while (at < all.Length && IsBlank(all[at]))
        {
            at++;
        }

        var isQuoted = at < all.Length && all[at] == Quote;
        var start = isQuoted ? at + 1 : at;
        var end = isQuoted ? ClosingQuote(all, start) : start;
        at = isQuoted ? Math.Min(end + 1, all.Length) : start;
        for (; at < all.Length && all[at] is var next && !EndsCell(next); at++)
        {
            if (!IsBlank(next))
            {
                HasStrayQuote |= isQuoted;
                end = at + 1;
            }
        }

        AddCell(start, end, isQuoted);
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddCell(int start, int end, bool isQuoted)
    {
        // Cells past the limit share the last place: the table refuses such a record, and no memory is taken for it.
        var place = Math.Min(Width++, Limits.TableColumns);
        if (place == cells.Length)
        {
            Array.Resize(ref cells, 2 * place);
        }

        cells[place] = (start, end, isQuoted);
        Count = end > start ? place + 1 : Count;
    }

    private int ClosingQuote(ReadOnlySpan<byte> all, int at)
    {
        for (; at < all.Length; at++)
        {
            var following = at + 1 < all.Length ? all[at + 1] : 0;
            if (all[at] == Quote && following != Quote)
            {
                return at;
            }

            nextLine += all[at] == '\n' || (all[at] == '\r' && following != '\n') ? 1 : 0;
            at += all[at] == Quote ? 1 : 0;
        }

        HasStrayQuote = true;
        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool EndsCell(byte letter) => letter == delimiter || letter == otherDelimiter || letter is (byte)'\n' or (byte)'\r';

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBlank(byte letter) => letter == ' ' || (letter == '\t' && delimiter != '\t');
}
