namespace ActorCps.Experiments;

/// <summary>The table and verdict that close a run in the terminal.</summary>
internal static class ComparisonText
{
    public static string Render(ExperimentSummary summary, int width)
    {
        var comparison = new Comparison(summary);
        var verdict = Verdict.Of(comparison);
        if (comparison.Seeds == 0)
        {
            return TextTable.Wrap(verdict.Headline, width);
        }

        return ComparisonTable.Outcome(comparison).Render(width) + "\n"
            + TextTable.Wrap(verdict.Headline, width)
            + string.Concat(verdict.Findings.Select(finding => TextTable.Wrap("- " + finding, width, "  ")))
            + TextTable.Wrap(Verdict.Basis(comparison), width);
    }
}
