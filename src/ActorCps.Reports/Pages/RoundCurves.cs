using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Boils rounds.csv down to the curves of a report, in one pass and in fixed memory.</summary>
internal static class RoundCurves
{
    private static readonly string[] Common = ["goal", "delivered", "utility", "fairness", "age", "blocks_used", "energy_j"];

    /// <summary>Writes the curves, and returns how many rounds each of their points stands for.</summary>
    public static int Write(Utf8JsonWriter json, string folder, ExperimentSummary summary)
    {
        var rounds = summary.Complete ? 1 : LastRound(folder);
        var expectedRows = 0L;
        foreach (var run in summary.Runs)
        {
            rounds = Math.Max(rounds, run.Rounds);
            expectedRows = expectedRows + run.Rounds;
        }

        var step = ((rounds - 1) / PageLimits.Points) + 1;
        using var rows = new ResultRows(folder, RunFiles.Rounds);
        var policy = rows.Column("policy");
        var seed = rows.Column("seed");
        var round = rows.Column("round");
        var firstMeasure = rows.Column("faults") + 1;
        var names = new List<string>(Common);
        names.AddRange(rows.Header.Skip(firstMeasure).Take(PageLimits.Measures));
        var columns = new int[names.Count];
        var isState = new bool[names.Count];
        var values = new double[names.Count];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = i < Common.Length ? rows.Column(names[i]) : firstMeasure + i - Common.Length;
            isState[i] = i == 0 || i >= Common.Length;
        }

        PolicyCurves Create(string name) => new(name, isState, [.. summary.Runs.Where(run => run.Policy == name)], step);

        var policies = new List<PolicyCurves>();
        PolicyCurves? curves = null;
        var written = Array.Empty<byte>();
        var number = 0;
        var count = 0L;
        for (; rows.Read(); count++)
        {
            // A file that was sorted in a spreadsheet would give wrong intervals without a sign.
            var next = rows.Round(round);
            var goesOn = next == number + 1 && rows[policy].SequenceEqual(written);
            if (next != 1 && !goesOn)
            {
                throw rows.Error("the rows are out of order, or one is missing.");
            }

            number = next;
            if (!rows[policy].SequenceEqual(written))
            {
                written = rows[policy].ToArray();
                curves = Find(policies, rows.Text(policy), Create);
            }

            // A run that is under way may have gone on since its rounds were counted.
            if (curves is not null && number <= rounds)
            {
                for (var i = 0; i < columns.Length; i++)
                {
                    values[i] = rows.Number(columns[i]);
                }

                curves.Add((int)rows.Number(seed), number, values);
            }
        }

        if (summary.Complete && count != expectedRows)
        {
            throw rows.Error($"there are {count} whole rows, and the runs had {expectedRows} rounds.");
        }

        json.WriteNumber("rounds", rounds);
        json.WriteNumber("step", step);
        json.Texts("measures", names.Skip(Common.Length));
        json.Objects("series", policies, each => each.Write(json, names));
        return step;
    }

    private static PolicyCurves? Find(List<PolicyCurves> policies, string name, Func<string, PolicyCurves> create)
    {
        if (policies.Count < PageLimits.Policies && !policies.Exists(known => known.Name == name))
        {
            policies.Add(create(name));
        }

        return policies.Find(known => known.Name == name);
    }

    private static int LastRound(string folder)
    {
        using var rows = new ResultRows(folder, RunFiles.Rounds);
        var last = 1;
        for (var round = rows.Column("round"); rows.Read();)
        {
            last = Math.Max(last, rows.Round(round));
        }

        return last;
    }
}
