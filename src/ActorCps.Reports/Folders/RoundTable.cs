namespace ActorCps.Experiments;

/// <summary>Reads the rounds.csv of a run folder, which may still be growing.</summary>
public static class RoundTable
{
    /// <summary>The rows, by seed, then policy, then round. They are read as they are asked for.</summary>
    /// <exception cref="InputException">It is no run folder, or the table is damaged.</exception>
    public static IEnumerable<RoundRow> Read(string folder)
    {
        SummaryFile.Read(folder);
        return RowsOf(folder);
    }

    private static IEnumerable<RoundRow> RowsOf(string folder)
    {
        using var rows = new ResultRows(folder, RunFiles.Rounds);
        var policy = rows.Column("policy");
        int[] numeric = [.. Enumerable.Range(0, rows.Header.Count).Where(column => column != policy)];
        var names = Array.ConvertAll(numeric, column => rows.Header[column]);
        while (rows.Read())
        {
            yield return new RoundRow(rows.Text(policy), names, Array.ConvertAll(numeric, rows.Number));
        }
    }
}

/// <summary>One round of one run, as a run folder holds it.</summary>
public sealed class RoundRow
{
    private readonly string[] names;
    private readonly double[] values;

    internal RoundRow(string policy, string[] names, double[] values)
    {
        Policy = policy;
        this.names = names;
        this.values = values;
    }

    /// <summary>The run's policy.</summary>
    public string Policy { get; }

    /// <summary>The run's seed.</summary>
    public int Seed => (int)this["seed"];

    /// <summary>The round, from 1.</summary>
    public int Round => (int)this["round"];

    /// <summary>The application's goal; NaN if the run diverged in this round.</summary>
    public double Goal => this["goal"];

    /// <summary>The names of all its numbers, the application's own measures included.</summary>
    public IReadOnlyList<string> Columns => names;

    /// <summary>One of its numbers, such as "blocks_used".</summary>
    /// <exception cref="KeyNotFoundException">It is none of <see cref="Columns"/>.</exception>
    public double this[string column]
    {
        get
        {
            var place = Array.IndexOf(names, column);
            if (place < 0)
            {
                throw new KeyNotFoundException($"There is no column '{column}'. Choose from: {string.Join(", ", names)}.");
            }

            return values[place];
        }
    }
}
