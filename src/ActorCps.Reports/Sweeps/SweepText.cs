namespace ActorCps.Experiments;

/// <summary>The table and verdict that close a sweep in the terminal.</summary>
internal static class SweepText
{
    private const int MostRows = 200;

    public static string Render(SweepFolder folder, int width)
    {
        var tally = new SweepTally(folder.Manifest);
        var rows = new List<(IReadOnlyList<string> Values, string Best, Sample[] Goals)>();
        foreach (var cell in folder.Cells)
        {
            var (comparison, best) = tally.Add(cell);
            if (rows.Count < MostRows)
            {
                var goals = comparison?.Policies.Select(policy => policy.Goal) ?? [];
                rows.Add((cell.Values, best, [.. goals]));
            }
        }

        if (tally.First is not { } first)
        {
            return tally.ToVerdict().Render(width);
        }

        var table = new TextTable(keys: folder.Manifest.Axes.Length);
        foreach (var (i, axis) in folder.Manifest.Axes.Index())
        {
            table.Add(axis.Key, rows.Select(row => row.Values[i]));
        }

        // The policies are compared along a row too, so their columns share one precision.
        var format = ColumnFormat.For(rows.SelectMany(row => row.Goals).Select(goal => goal.Estimate));
        foreach (var (i, policy) in first.Policies.Index())
        {
            var goals = rows.Select(row => i < row.Goals.Length ? ComparisonTable.Goal(row.Goals[i], format) : "");
            table.Add(ComparisonTable.Label(policy), goals);
        }

        table.Add("best", rows.Select(row => row.Best));
        var more = folder.Manifest.CellCount > MostRows ? $", in the first {MostRows} cells" : "";
        return $"The {first.GoalLabel} of each policy{more}:\n\n{table.Render(width)}\n"
            + $"{tally.ToVerdict().Render(width, Verdict.Basis(first))}";
    }
}
