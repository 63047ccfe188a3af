namespace ActorCps.Data;

/// <summary>
/// Finds a header below any preamble by the rows that follow it: it has words where they have numbers or times. A line of the
/// preamble may have that too, but the line after it is then not such a row.
/// </summary>
internal static class HeaderSearch
{
    private const int SampledRecords = 160;
    private const int SampledColumns = 64;
    private const int LongestPreamble = 60;

    /// <summary>So many whole rows of values make a table, and a later row of words is damage in it.</summary>
    private const int RowsOfATable = 3;

    /// <summary>Null if no record stands out so.</summary>
    public static TableLayout? Find(ReadOnlyMemory<byte> text, byte delimiter)
    {
        var records = Sample(text, delimiter);
        for (var i = 0; i < Math.Min(LongestPreamble, records.Count - 1); i++)
        {
            var hasUnits = records[i + 1].HoldsUnits && i + 2 < records.Count;
            var below = records[(i + (hasUnits ? 2 : 1))..];
            var body = UsualKinds(below);
            if (!IsAbove(records[i], body, below) || !IsRow(below[0], body))
            {
                continue;
            }

            if (records[..i].Count(record => record.Kinds.Length >= body.Length && IsRow(record, body)) >= RowsOfATable)
            {
                return null;
            }

            var header = i > 0 && IsDamagedRow(records[i], records[i - 1], body) ? records[i - 1] : records[i];
            return new(delimiter, header.Start, header.Line, HasHeader: true) { HasUnitsRow = hasUnits };
        }

        return null;
    }

    private static List<Record> Sample(ReadOnlyMemory<byte> text, byte delimiter)
    {
        List<Record> records = [];
        for (var reader = new RecordReader(text, delimiter); records.Count < SampledRecords && reader.MoveNext();)
        {
            FieldKind[] kinds =
                [.. Enumerable.Range(0, Math.Min(reader.Count, SampledColumns)).Select(cell => Fields.KindOf(reader[cell]))];
            var words = Enumerable.Range(0, kinds.Length).Where(cell => kinds[cell] == FieldKind.Word).Select(reader.Text).ToArray();
            var holdsUnits = kinds.All(kind => kind is FieldKind.Word or FieldKind.Missing)
                && (words.Length == 0 ? kinds.Length > 1 : words.All(IsUnit));
            records.Add(new(reader.Start, reader.Line, kinds, holdsUnits, StartsWithDigits: reader.Text(0).Any(char.IsDigit)));
        }

        return records;
    }

    /// <summary>A usual unit, anything in brackets, or a sign such as $ or °C.</summary>
    private static bool IsUnit(string cell) =>
        Table.Fold(cell) is "" or "w" or "kw" or "mw" or "wh" or "kwh" or "mwh" or "db" or "dbm" or "s" or "ms" or "utc" or "eur" or "kg"
        || cell is ['[', .., ']'] or ['(', .., ')'] or ['°', ..];

    /// <summary>True for a first row that has a word for a number, right below a better header.</summary>
    private static bool IsDamagedRow(Record record, Record above, FieldKind[] body) =>
        above.Kinds.Length == body.Length && Compare(above, body) is (0, > 0) && !above.StartsWithDigits
        && (record.StartsWithDigits || Compare(record, body).Alike > 0);

    private static FieldKind[] UsualKinds(List<Record> records)
    {
        var width = records.Select(record => record.Kinds.Length).Order().ElementAt(records.Count / 2);
        var counts = new int[width, 4];
        foreach (var record in records)
        {
            for (var column = 0; column < Math.Min(width, record.Kinds.Length); column++)
            {
                counts[column, (int)record.Kinds[column]]++;
            }
        }

        return Fields.UsualKinds(counts);
    }

    private static bool IsAbove(Record record, FieldKind[] body, List<Record> below)
    {
        var (alike, unlike) = Compare(record, body);

        // Meters may be called by numbers, but the column of times, or the first, has a name.
        var namesATime = record.Kinds.Zip(body).Contains((FieldKind.Word, FieldKind.Time));
        var namesTheFirst = record.Kinds[0] == FieldKind.Word && below.TrueForAll(row => row.Kinds[0] == FieldKind.Number);
        return record.Kinds.Length >= body.Length && (unlike > alike || namesATime || namesTheFirst);
    }

    /// <summary>A row may have a stray word among its values.</summary>
    private static bool IsRow(Record record, FieldKind[] body) => Compare(record, body) is var (alike, unlike) && alike > 2 * unlike;

    /// <summary>How many of the record's cells are of their column's kind, and how many not. Only numbers and times count.</summary>
    private static (int Alike, int Unlike) Compare(Record record, FieldKind[] body)
    {
        var pairs = record.Kinds.Zip(body).Where(pair => pair is (not FieldKind.Missing, FieldKind.Number or FieldKind.Time)).ToArray();
        var alike = pairs.Count(pair => pair.First == pair.Second);
        return (alike, pairs.Length - alike);
    }

    private sealed record Record(int Start, int Line, FieldKind[] Kinds, bool HoldsUnits, bool StartsWithDigits);
}
