namespace ActorCps.Experiments;

/// <summary>The table and verdict that close a sweep in the terminal.</summary>
internal static class SweepText
{
    private const int MostRows = 200;

    public static string Render(SweepFolder folder, int width)
    {
        var tally = new SweepTally(folder.Manifest);
        var rows = new List<(IReadOnlyList<string> Values, string Best, string[] Goals)>();
        foreach (var cell in folder.Cells)
        {
            var (comparison, best) = tally.Add(cell);
            if (rows.Count < MostRows)
            {
                var goals = comparison?.Policies.Select(policy => ComparisonTable.Goal(policy.Goal)) ?? [];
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

        foreach (var (i, policy) in first.Policies.Index())
        {
            table.Add(ComparisonTable.Label(policy), rows.Select(row => row.Goals.ElementAtOrDefault(i) ?? ""));
        }

        table.Add("best", rows.Select(row => row.Best));
        var more = folder.Manifest.CellCount > MostRows ? $", in the first {MostRows} cells" : "";
        return $"The {first.GoalLabel} of each policy{more}:\n\n{table.Render(width)}\n"
            + $"{tally.ToVerdict().Render(width, Verdict.Basis(first))}";
    }
}
