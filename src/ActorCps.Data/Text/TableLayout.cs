namespace ActorCps.Data;

/// <summary>How a table lies in its text: the delimiter, and the record below any title at which the table starts.</summary>
/// <param name="Delimiter">What separates cells.</param>
/// <param name="Start">Where the first record starts, in bytes.</param>
/// <param name="Line">The line of that record.</param>
/// <param name="HasHeader">True if that record names the columns.</param>
internal sealed record TableLayout(byte Delimiter, int Start, int Line, bool HasHeader)
{
    private const int SampledRecords = 60;

    /// <summary>True if the record below the header gives the columns' units.</summary>
    public bool HasUnitsRow { get; init; }

    /// <summary>The early record that holds most of the names; null if none holds any.</summary>
    public static TableLayout? ByNames(ReadOnlyMemory<byte> text, string[] names)
    {
        var wanted = names.Select(Table.Fold).ToHashSet();
        var best = default(TableLayout);
        var bestScore = (Names: 0, Cells: int.MaxValue);
        foreach (var delimiter in DelimiterSearch.Marks.Union([DelimiterSearch.Find(text).Delimiter]))
        {
            var reader = new RecordReader(text, delimiter);
            for (var seen = 0; seen < SampledRecords && reader.MoveNext(); seen++)
            {
                var found = Enumerable.Range(0, reader.Count).Select(cell => Table.Fold(reader.Text(cell))).Intersect(wanted).Count();

                // A title may hold one of the names, but is narrower than the header; a value may be one too, but comes later.
                if (found > bestScore.Names || (found == bestScore.Names && reader.Count > bestScore.Cells))
                {
                    best = new(delimiter, reader.Start, reader.Line, HasHeader: true);
                    bestScore = (found, reader.Count);
                }
            }
        }

        return best;
    }

    /// <summary>The table starts at the first record that is no title.</summary>
    public static TableLayout ByShape(ReadOnlyMemory<byte> text)
    {
        var (delimiter, width) = DelimiterSearch.Find(text);
        var reader = new RecordReader(text, delimiter);
        while (reader.MoveNext() && IsTitle(reader, width))
        {
        }

        var start = reader.Start;
        var line = reader.Line;
        var first = Numbers(reader);
        var startsEmpty = reader[0].IsEmpty;
        var second = reader.MoveNext() ? Numbers(reader) : [];
        var hasHeader = IsHeader(first, second, startsEmpty && !reader[0].IsEmpty) && !Recurs(text[start..], delimiter);
        return new(delimiter, start, line, hasHeader);
    }

    /// <summary>In a table of words alone, the first record holds values if most of its cells come again in other rows.</summary>
    private static bool Recurs(ReadOnlyMemory<byte> table, byte delimiter)
    {
        var first = new RecordReader(table, delimiter);
        var reader = new RecordReader(table, delimiter);
        HashSet<int> recurring = [];
        first.MoveNext();
        for (var seen = 0; seen < SampledRecords && reader.MoveNext(); seen++)
        {
            int[] alike = [.. Enumerable.Range(0, first.Count).Where(cell => first[cell].SequenceEqual(reader[cell]))];
            recurring.UnionWith(alike.Length < first.Count ? alike.Where(cell => Fields.KindOf(first[cell]) == FieldKind.Word) : []);
        }

        return 2 * recurring.Count > first.Count;
    }

    /// <summary>A short record that starts with a number is a damaged row, and must not vanish as a title.</summary>
    private static bool IsTitle(RecordReader record, int width) =>
        record.Count < width && (record.Count == 1 || 2 * record.Count <= width) && !NumberText.TryRead(record[0], out _);

    private static double?[] Numbers(RecordReader record) =>
        [.. Enumerable.Range(0, record.Count)
            .Select(cell => NumberText.TryRead(record[cell], out var number) ? number.Value : (double?)null)];

    /// <summary>A header has words above most of the numbers of the next record, or counts the columns off, as pandas does.</summary>
    private static bool IsHeader(double?[] first, double?[] second, bool hasIndexColumn)
    {
        var numbers = first.OfType<double>().ToArray();
        var above = first.Zip(second).Where(pair => pair.Second is not null).ToArray();
        var words = above.Count(pair => pair.First is null);
        var countsOff = numbers is [0 or 1, _, ..] && numbers.Skip(1).Zip(numbers).All(pair => pair.First == pair.Second + 1);
        return numbers.Length == 0 || 2 * words > above.Length || (countsOff && (words > 0 || hasIndexColumn || numbers.Length > 10));
    }
}
