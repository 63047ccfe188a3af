using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>A cursor over a table of a run folder, which the run may still be writing. Its memory does not grow with the table.</summary>
internal sealed class ResultRows : IDisposable
{
    private const string Mend = "The report needs the file as the run wrote it.";

    private readonly string path;
    private readonly IEnumerator<Table> parts;
    private readonly Table? first;
    private TableRow? row;

    /// <summary>A table that is not there has no rows.</summary>
    public ResultRows(string folder, string name)
    {
        path = Path.Combine(folder, name);
        parts = GrowingTable.Parts(path, "policy", "seed", "round").GetEnumerator();
        first = parts.MoveNext() ? parts.Current : null;
        row = first?.GetEnumerator();
    }

    public IReadOnlyList<string> Header => field ??= [.. first?.Header.Select(CsvText.Unescape) ?? []];

    /// <summary>A cell's bytes, for telling whether it is the same as in the row before.</summary>
    public ReadOnlySpan<byte> this[int column] => row![column];

    /// <summary>The first of that name: an application's measure may repeat one of ours.</summary>
    public int Column(string name)
    {
        var column = Header.Select(Table.Fold).ToList().IndexOf(Table.Fold(name));
        if (column < 0 && first is not null)
        {
            throw first.Error($"there is no column '{name}'. {Mend}");
        }

        return column;
    }

    public bool Read()
    {
        while (row is not null && !row.MoveNext())
        {
            if (!parts.MoveNext())
            {
                return false;
            }

            row = parts.Current.GetEnumerator();
        }

        if (row is not null && row.Width < Header.Count)
        {
            throw Error($"the row has {row.Width} cells, and the header {Header.Count}.");
        }

        return row is not null;
    }

    public string Text(int column) => row!.OwnText(column);

    /// <summary>NaN for an empty cell.</summary>
    public double Number(int column) => row!.TryNumber(column, out var number) ? number
        : row.IsMissing(column) ? double.NaN
        : row.OwnText(column) switch
        {
            "Infinity" => double.PositiveInfinity,
            "-Infinity" => double.NegativeInfinity,
            var text => throw Error($"{Header[column]} is '{TableRow.Excerpt(text)}', which is not a number."),
        };

    public int Round(int column)
    {
        var round = Number(column);
        if (round is not (>= 1 and <= Limits.Rounds))
        {
            throw Error($"'{TableRow.Excerpt(Text(column))}' is not the number of a round.");
        }

        return (int)round;
    }

    public void Dispose() => parts.Dispose();

    public InputException Error(string problem) => InputException.At(path, Math.Max(1, row?.Line ?? 1), $"{problem} {Mend}");
}
