using System.Globalization;

namespace ActorCps.Experiments;

/// <summary>
/// Reads a CSV file of a run folder a row at a time, so that memory does not grow with it. The run may still be writing:
/// a file that is not there has no rows, and a last line without its line end is not yet a row.
/// </summary>
internal sealed class ResultRows : IDisposable
{
    private const int LongestRow = 1 << 20;
    private const string Mend = "The report needs the file as the run wrote it.";

    private readonly string path;
    private readonly StreamReader reader;
    private char[] buffer = new char[1 << 15];
    private int[] cellEnds = new int[64];
    private int rowStart, next, filled, cells, line;

    public ResultRows(string folder, string name)
    {
        path = Path.Combine(folder, name);
        reader = File.Exists(path)
            ? new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16))
            : StreamReader.Null;
        Header = new string[ReadRow() ? cells : 0];
        for (var column = 0; column < cells; column++)
        {
            Header[column] = Text(column);
        }
    }

    public string[] Header { get; }

    /// <summary>The cell as it is written, quotes and all.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            var start = column == 0 ? 0 : cellEnds[column - 1] + 1;
            return buffer.AsSpan(rowStart + start, cellEnds[column] - start).TrimEnd('\r');
        }
    }

    public int Column(string name) => Array.IndexOf(Header, name) is var column && (column >= 0 || Header.Length == 0)
        ? column
        : throw InputException.At(path, 1, $"there is no column '{name}'. {Mend}");

    public bool Read() => Header.Length > 0 && ReadRow()
        && (cells == Header.Length ? true : throw Error($"the row has {cells} cells, and the header {Header.Length}."));

    /// <summary>The cell without its quotes, or the ' that kept a spreadsheet from running it.</summary>
    public string Text(int column)
    {
        var text = this[column] is ['"', .. var inner, '"']
            ? inner.ToString().Replace("\"\"", "\"", StringComparison.Ordinal)
            : this[column].ToString();
        return text.StartsWith('\'') && text.AsSpan(1).TrimStart() is ['=' or '+' or '-' or '@', ..] ? text[1..] : text;
    }

    /// <summary>NaN for an empty cell.</summary>
    public double Number(int column) =>
        double.TryParse(this[column].Trim('"'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number
        : this[column].IsEmpty ? double.NaN
        : throw Error($"{Header[column]} is '{this[column]}', which is not a number.");

    public int Round(int column) => Number(column) is >= 1 and <= Limits.Rounds and var round
        ? (int)round
        : throw Error($"'{this[column]}' is not the number of a round.");

    public void Dispose() => reader.Dispose();

    public InputException Error(string problem) => InputException.At(path, Math.Max(1, line), $"{problem} {Mend}");

    private bool ReadRow()
    {
        do
        {
            while (!TrySplit())
            {
                if (!Refill())
                {
                    cells = 0;
                    return false;
                }
            }

            line++;
        }
        while (cells == 1 && this[0].IsWhiteSpace());
        return true;
    }

    private bool TrySplit()
    {
        var rest = buffer.AsSpan(next, filled - next);
        var quoted = false;
        cells = 0;
        for (var at = 0; rest[at..].IndexOfAny(',', '"', '\n') is >= 0 and var step; at++)
        {
            at += step;
            quoted ^= rest[at] == '"';
            if (quoted || rest[at] == '"')
            {
                continue;
            }

            if (cells == cellEnds.Length)
            {
                Array.Resize(ref cellEnds, 2 * cells);
            }

            cellEnds[cells++] = at;
            if (rest[at] == '\n')
            {
                (rowStart, next) = (next, next + at + 1);
                return true;
            }
        }

        return false;
    }

    private bool Refill()
    {
        Array.Copy(buffer, next, buffer, 0, filled - next);
        (filled, next) = (filled - next, 0);
        if (filled == buffer.Length)
        {
            Array.Resize(ref buffer, filled < LongestRow ? 2 * filled : throw Error("the next row has no end."));
        }

        var read = reader.Read(buffer, filled, buffer.Length - filled);
        filled += read;
        return read > 0;
    }
}
