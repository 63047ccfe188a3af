using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>A cursor over the rows of a <see cref="Table"/>. Columns count from 0, and every error names the file and line.</summary>
public sealed class TableRow
{
    private const long LargestExactInteger = 1L << 53;

    private static readonly string[] TotalMarks = ["total", "totals", "grandtotal", "sum", "summe", "gesamt"];

    private readonly Table table;
    private readonly RecordReader record;

    internal TableRow(Table table, RecordReader record)
    {
        this.table = table;
        this.record = record;
    }

    /// <summary>The line on which the row starts, from 1.</summary>
    public int Line => record.Line;

    /// <summary>This row, so that <c>foreach</c> works.</summary>
    public TableRow Current => this;

    /// <summary>Goes to the next row, and returns false after the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (record.MoveNext())
        {
            if (record.HasStrayQuote)
            {
                throw Error("a quote is not closed where its cell ends. Close it, and write a quote inside a cell as \"\".");
            }

            if (record.Count > table.Width && !IsComment())
            {
                throw Error($"the row has {record.Count} cells, but the table has {table.Width} columns. "
                    + "Put quotes around a value that holds the delimiter, such as a number with a decimal comma.");
            }

            if (!table.IsHeader(record) && !IsComment())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>How many cells the row has, empty ones included.</summary>
    internal int Width => record.Width;

    /// <summary>A cell's bytes, without its outer quotes.</summary>
    internal ReadOnlySpan<byte> this[int column] => record[column];

    /// <summary>True if a value is empty, or a mark such as NA.</summary>
    public bool IsMissing(int column) => Fields.IsMissing(record[column]);

    /// <summary>The text of a cell whose letters need not be right, because it is only compared with others.</summary>
    internal string UncheckedText(int column) => record.Text(column);

    /// <summary>The text of a cell that we wrote, as it was before <see cref="CsvText.Escape"/>.</summary>
    internal string OwnText(int column) => CsvText.Unescape(record.Verbatim(column));

    /// <summary>A value as text.</summary>
    public string Text(int column)
    {
        var text = record.Text(column);
        if (table.IsCodePage && !LooksWestern(text))
        {
            throw Error(column, "is not UTF-8, and its code page cannot be told. Save the file as UTF-8.");
        }

        return text;
    }

    /// <summary>
    /// The text of a cell that says what the row is about, such as a device. It may not be empty, or mark a row of totals.
    /// </summary>
    internal string Name(int column) => Text(column) switch
    {
        "" => throw Error(column, "names nothing. Fill it in, or remove the row."),
        var name when IsTotal(name) => throw Error(column, "looks like a row of totals. Remove the row, or give it another name."),
        var name => name,
    };

    /// <summary>A finite number.</summary>
    public double Number(int column)
    {
        if (!TryNumber(column, out var value))
        {
            throw Error(column, "is not a number. Write one such as 12.5, without a unit.");
        }

        return value;
    }

    /// <summary>False if the cell is no finite number. One that could be read in two ways is an error all the same.</summary>
    internal bool TryNumber(int column, out double value)
    {
        var isNumber = NumberText.TryRead(record[column], out var number);
        value = !number.IsAmbiguous ? number.Value : table.Habits.DecimalMark(column) switch
        {
            0 => throw Error(
                column, $"could be {Wording.Number(number.Value)} or {number.Grouped:0}, and no other number in the file shows "
                + $"its decimal mark. Write {number.Grouped:0}, or add a 0 to the decimals."),
            var mark => mark == number.Mark ? number.Value : number.Grouped,
        };
        return isNumber;
    }

    /// <summary>A whole number within a range; "3.0" is one.</summary>
    public long Integer(int column, long min = -LargestExactInteger, long max = LargestExactInteger)
    {
        if (TryNumber(column, out var value) && double.IsInteger(value) && value >= min && value <= max)
        {
            return (long)value;
        }

        throw Error(column, $"must be a whole number from {Wording.Number(min)} to {Wording.Number(max)}.");
    }

    /// <summary>An error that points at the row's line.</summary>
    public InputException Error(string problem) => InputException.At(table.Path, Line, problem);

    /// <summary>
    /// An error whose text goes on from the cell's column and value: "utility 'x' " and then <paramref name="problem"/>.
    /// </summary>
    public InputException Error(int column, string problem)
    {
        var name = column < table.Header.Count && table.Header[column].Length > 0
            ? Excerpt(table.Header[column])
            : $"column {column + 1}";
        return Error(record[column].IsEmpty
            ? $"{name} is empty, which {problem}"
            : $"{name} '{Excerpt(record.Text(column))}' {problem}");
    }

    internal static bool IsTotal(string name) =>
        name.Length is > 2 and < 16 && !name.Any(char.IsDigit) && TotalMarks.Contains(Table.Fold(name));

    /// <summary>Text from a file, made short and safe to print.</summary>
    internal static string Excerpt(string text, int length = 40) =>
        string.Concat(text.Take(length).Select(letter => char.IsControl(letter) ? ' ' : letter)) + (text.Length > length ? "…" : "");

    /// <summary>
    /// Western words have a few accents among ASCII letters; other code pages read as Windows-1252 give runs of them.
    /// </summary>
    internal static bool LooksWestern(string text) =>
        !Enumerable.Range(0, Math.Max(0, text.Length - 2)).Any(at => !text.Substring(at, 3).Any(char.IsAscii));

    private bool IsComment() => table.Delimiter == RecordReader.Blanks
        ? record[0].SequenceEqual("#"u8)
        : record.Count != table.Width && (record[0].StartsWith("# "u8) || record[0].StartsWith("```"u8));
}
