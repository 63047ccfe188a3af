namespace ActorCps.Experiments;

/// <summary>One statement of the paper's evaluation: that a policy is ahead of a rival on a measure, perhaps by a stated share.</summary>
/// <param name="Text">What it says.</param>
/// <param name="Policy">The policy said to be ahead.</param>
/// <param name="Rival">The policy said to be behind.</param>
/// <param name="Measure">Reads the measure from a policy's result.</param>
/// <param name="Share">The lead as a share of the rival's value; null where the paper gives only the order.</param>
/// <param name="LowerIsBetter">Which way is ahead.</param>
internal sealed record Claim(
    string Text,
    string Policy,
    string Rival,
    Func<ExperimentSummary, PolicyResult, Sample> Measure,
    double? Share,
    bool LowerIsBetter = true)
{
    /// <summary>The paper says "approximately", which is read as within a fifth: 50% stands for 40% to 60%.</summary>
    public const double Tolerance = 0.2;

    public ClaimResult Check(Comparison comparison)
    {
        Sample Of(string name) => Measure(comparison.Summary, comparison.Policies.Single(policy => policy.Name == name));
        var (own, theirs) = (Of(Policy), Of(Rival));
        var lead = own.Missing + theirs.Missing == 0 ? Margin.Of(own.Values, Rival, theirs.Values, LowerIsBetter).Share : null;
        return new()
        {
            Application = comparison.Summary.Application,
            Claim = Text,
            Claimed = Share,
            Seeds = comparison.Seeds,
            Measured = lead?.Mean,
            Low = lead?.Low,
            High = lead?.High,
            Verdict = own.Missing + theirs.Missing > 0 ? "not reached" : Judge(lead, Share),
            Values = $"{Policy} {ComparisonTable.Rounds(own)}, {Rival} {ComparisonTable.Rounds(theirs)}",
        };
    }

    /// <summary>The verdict that the lead's 95% interval supports.</summary>
    internal static string Judge(Estimate? lead, double? claimed)
    {
        if (lead is not { Low: { } low, High: { } high })
        {
            return "inconclusive";
        }

        var (least, most) = claimed is { } share ? (share * (1 - Tolerance), share * (1 + Tolerance)) : (0, double.PositiveInfinity);
        return low > most ? "exceeded"
            : low > least ? "reproduced"
            : high <= least ? (low > 0 ? "smaller" : "not reproduced")
            : low > 0 ? "consistent" : "inconclusive";
    }
}
