namespace ActorCps.Data;

/// <summary>Finds what separates the cells of a table: the delimiter that gives the most records one width.</summary>
internal static class DelimiterSearch
{
    /// <summary>The comma comes last, so that where two delimiters fit, commas are decimal marks.</summary>
    public static readonly byte[] Marks = [(byte)';', (byte)'\t', (byte)'|', (byte)','];

    private const int SampledRecords = 60;

    /// <summary>The delimiter, and the usual count of cells in a record.</summary>
    public static (byte Delimiter, int Width) Find(ReadOnlyMemory<byte> text)
    {
        var marked = Marks.Select(mark => Split(text, mark)).MaxBy(split => split.Votes)!;
        if (marked.Delimiter is (byte)',' or (byte)'\t' || marked.Votes == 0)
        {
            var blanks = Split(text, RecordReader.Blanks);
            marked = AreBlanksBetter(blanks, marked) ? blanks : marked;
        }

        return (marked.Delimiter, marked.Width);
    }

    /// <summary>
    /// Blanks also stand within cells, so they count only where no mark splits the rows, where commas split only decimals, or
    /// where tabs were doubled to align the columns.
    /// </summary>
    private static bool AreBlanksBetter(Splitting blanks, Splitting marked) => blanks.Width > 1 && marked.Delimiter switch
    {
        _ when 2 * marked.Votes <= marked.Records => blanks.Numbers > marked.Numbers,
        (byte)',' => blanks.Numbers > marked.Numbers && blanks.EvenRecords >= marked.EvenRecords && !blanks.HasLooseComma,
        _ => blanks.Width == marked.Width && blanks.EvenRecords == blanks.Records && marked.EvenRecords < marked.Records,
    };

    private static Splitting Split(ReadOnlyMemory<byte> text, byte delimiter)
    {
        var reader = new RecordReader(text, delimiter);
        List<int> widths = [];
        var splitRecords = 0;
        var numbers = 0;
        var hasLooseComma = false;
        while (widths.Count < SampledRecords && reader.MoveNext())
        {
            widths.Add(reader.Count);
            splitRecords += reader.Width > 1 && !reader.HasStrayQuote ? 1 : 0;
            for (var column = 0; column < Math.Min(reader.Count, SampledRecords); column++)
            {
                numbers += NumberText.TryRead(reader[column], out _) ? 1 : 0;
                hasLooseComma |= reader[column] is [(byte)',', ..] or [.., (byte)','];
            }
        }

        var usual = widths.CountBy(width => width).OrderBy(group => (group.Value, group.Key)).LastOrDefault().Key;
        var even = widths.Count(width => width == usual && width > 1);

        // A comma in a title must not outvote a delimiter that every row of the table has.
        var splitsMost = 2 * splitRecords > widths.Count;
        var votes = !splitsMost ? even : delimiter == ',' ? Math.Max(even, (widths.Count / 2) + 1) : widths.Count;
        return new(delimiter, usual, widths.Count, even, votes, numbers, hasLooseComma);
    }

    private sealed record Splitting(byte Delimiter, int Width, int Records, int EvenRecords, int Votes, int Numbers, bool HasLooseComma);
}
