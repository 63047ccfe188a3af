using System.Text;

namespace ActorCps.Experiments;

/// <summary>A reproduction in words: for the terminal, and as a Markdown table.</summary>
internal static class ReproductionText
{
    public static string Render(Reproduction reproduction, int width)
    {
        var text = new StringBuilder();
        foreach (var claims in reproduction.Claims.GroupBy(claim => claim.Application))
        {
            text.Append(claims.Key).Append('\n');
            foreach (var claim in claims)
            {
                text.Append(TextTable.Wrap($"- {claim.Claim}: {claim.Verdict.ToUpperInvariant()}", width, "  "))
                    .Append("    paper     ").Append(Claimed(claim)).Append('\n')
                    .Append("    measured  ").Append(Measured(claim)).Append('\n')
                    .Append(' ', 14).Append(TextTable.Wrap(claim.Values, width - 14, new string(' ', 14)));
            }

            text.Append('\n');
        }

        return text.AppendJoin("", Notes(reproduction).Select(note => TextTable.Wrap(note, width))).ToString();
    }

    public static string Markdown(Reproduction reproduction) =>
        "| Experiment | Claim | Paper | Measured (95% interval) | Values | Verdict |\n|---|---|---|---|---|---|\n"
        + string.Concat(reproduction.Claims.Select(claim =>
            $"| {claim.Application} | {claim.Claim} | {Claimed(claim)} | {Measured(claim)} | {claim.Values} | {claim.Verdict} |\n"))
        + string.Concat(Notes(reproduction).Select(note => $"\n{note}\n"));

    private static string Claimed(ClaimResult claim) => claim.Claimed is { } share ? $"by about {Figures.Of(100 * share)}%" : "no figure";

    private static string Measured(ClaimResult claim) =>
        claim.Measured is not { } mean ? "no figure"
        : claim.Low is null ? $"by {Figures.Percent(mean)}"
        : $"by {Figures.Percent(mean)} ({Figures.PercentRange(new(claim.Seeds, mean, claim.Low, claim.High))})";

    private static IEnumerable<string> Notes(Reproduction reproduction)
    {
        var verdicts = reproduction.Claims.CountBy(claim => claim.Verdict).Select(count => $"{count.Value} {count.Key}");
        yield return $"Of {Wording.Count(reproduction.Claims.Count, "claim")}: {string.Join(", ", verdicts)}.";
        var seeds = reproduction.Quick ? PaperExperiment.QuickSeeds : PaperExperiment.FullSeeds;
        yield return $"Intervals are 95%, over {seeds} paired seeds from {PaperExperiment.FirstSeed}. "
            + "\"About\" is read as within a fifth of the paper's figure."
            + (reproduction.Quick ? " This was a quick run, with fewer seeds and rounds." : "");
        foreach (var omissions in reproduction.LeftOut.GroupBy(omission => omission.Reason))
        {
            yield return $"Left out {Figures.List(omissions.Select(omission => omission.Application))}: {omissions.Key}";
        }
    }
}
