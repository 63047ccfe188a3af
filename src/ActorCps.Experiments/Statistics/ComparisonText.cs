namespace ActorCps.Experiments;

/// <summary>The table and verdict that close a run in the terminal.</summary>
internal static class ComparisonText
{
    public static string Render(ExperimentSummary summary, int width)
    {
        var comparison = new Comparison(summary);
        var verdict = Verdict.Of(comparison);
        return comparison.Seeds == 0
            ? verdict.Render(width)
            : $"{ComparisonTable.Outcome(comparison).Render(width)}\n{verdict.Render(width, Verdict.Basis(comparison))}";
    }
}
