namespace ActorCps.Experiments;

/// <summary>
/// A comparison in words: which policy won, by how much, and how surely. A policy "wins" only if the paired 95% interval
/// puts it ahead of every other ranked contender.
/// </summary>
/// <param name="Headline">The answer, in a sentence.</param>
/// <param name="Findings">The margins and the races to each target, a sentence each.</param>
public sealed record Verdict(string Headline, IReadOnlyList<string> Findings)
{
    internal static Verdict Of(Comparison comparison)
    {
        var findings = new List<string>();
        if (comparison.Summary.Runs.Where(run => run.Absences > 0).Select(run => run.Policy).Distinct().ToList() is [_, ..] struck)
        {
            findings.Add($"This is no fair comparison: a lost node silenced devices under {Figures.List(struck)}. See absences.csv.");
        }

        var contest = comparison.OnGoal;
        if (contest is { Baseline: { } baseline, Margins: [var closest, ..] })
        {
            findings.Add(Lead(comparison, baseline));
            findings.AddRange(closest == baseline ? [] : [Lead(comparison, closest)]);
        }

        foreach (var policy in comparison.Policies.Where(policy => policy.Goal.Missing > 0))
        {
            findings.Add($"{policy.Name} diverged{OnSeeds(policy.Goal.Missing, comparison)}, so it has no {comparison.GoalName}.");
        }

        for (var target = 0; target < comparison.Summary.Targets.Count && comparison.Policies.Any(policy => !policy.Bound); target++)
        {
            findings.Add(Race(comparison, target));
        }

        var planned = comparison.Summary.Policies.Count * comparison.Summary.Seeds;
        return new(comparison.Summary.Runs.Count < planned ? Unfinished(comparison, planned) : HeadlineOf(comparison), findings);
    }

    /// <summary>For the terminal: the headline, a dash for each finding, and a closing note.</summary>
    internal string Render(int width, string? note = null) =>
        TextTable.Wrap(Headline, width)
        + string.Concat(Findings.Select(finding => TextTable.Wrap("- " + finding, width, "  ")))
        + (note is null ? "" : TextTable.Wrap(note, width));

    /// <summary>How to read the figures.</summary>
    internal static string Basis(Comparison comparison) => comparison.Seeds == 1
        ? "One seed, so no intervals: add --seeds 10 to see what is chance."
        : $"Means of {Wording.Count(comparison.Seeds, "seed")} with 95% intervals; differences are paired by seed.";

    /// <summary>The runs that are to come may change the order, so nobody wins yet.</summary>
    private static string Unfinished(Comparison comparison, int planned)
    {
        var summary = comparison.Summary;
        var start = $"Unfinished: {Figures.Of(summary.Runs.Count)} of {Wording.Count(planned, "run")} done";
        var waiting = summary.Policies.Except(summary.Runs.Select(run => run.Policy)).ToList();
        if (comparison.OnGoal is { Leader: { } leader, Margins.Count: > 0 })
        {
            var state = Tied(comparison.OnGoal) is { } tied ? $"{tied} tie" : $"{leader.Name} leads";
            return $"{start}. So far, on {Wording.Count(comparison.Seeds, "seed")}, {state} in {comparison.GoalName}.";
        }

        return waiting.Count > 0 ? $"{start}, and none of {Figures.List(waiting)}, so there is nothing to compare yet." : $"{start}.";
    }

    private static string HeadlineOf(Comparison comparison)
    {
        var contest = comparison.OnGoal;
        if (contest.Leader is not { } leader)
        {
            return comparison.Seeds == 0 ? "No run has finished yet."
                : contest.Unranked.Count > 0 ? "No winner: every contender had a run that diverged."
                : "Only a bound was run, so there is no winner.";
        }

        var value = Figures.WithUnit(Figures.Of(leader.Goal.Estimate!), comparison.Summary.Goal.Unit);
        var best = $"the {(comparison.Summary.Goal.LowerIsBetter ? "lowest" : "highest")} {comparison.GoalName}";
        var opening = comparison.Seeds == 1 ? "On one seed, " : "";
        return contest.Margins.Count == 0 && contest.Unranked.Count > 0
            ? $"{opening}{leader.Name} is the only contender that did not diverge."
            : contest.Margins.Count == 0 ? $"{opening}{leader.Name} has a {comparison.GoalName} of {value}."
            : Tied(contest) is { } tied ? $"{opening}{tied} tie for {best}, {value}."
            : comparison.Seeds == 1 ? $"{opening}{leader.Name} has {best}, {value}."
            : contest.Unsettled.Count == 0 ? $"{leader.Name} wins, with {best}: {value}."
            : $"No clear winner: {leader.Name} has {best}, but {Rivals(contest.Unsettled)} may be as good.";
    }

    /// <summary>The leader and the rivals that are exactly level with it, as a list in words; null if none is.</summary>
    private static string? Tied(Contest contest)
    {
        var level = contest.Margins.Where(margin => margin.IsTie).Select(margin => margin.Rival).ToList();
        return level.Count > 0 ? Figures.List([contest.Leader!.Name, .. level]) : null;
    }

    private static string Lead(Comparison comparison, Margin margin)
    {
        var goal = comparison.Summary.Goal;
        var leader = comparison.OnGoal.Leader!.Name;
        if (margin.IsTie)
        {
            return $"{leader} and {margin.Rival} do not differ.";
        }

        var size = margin.Share is { } share ? Figures.Percent(share.Mean) : Figures.WithUnit(Figures.Of(margin.Difference), goal.Unit);
        var interval = margin.Share is { Low: not null } ? $" (95% interval {Figures.PercentRange(margin.Share)})" : "";
        var wins = comparison.Seeds > 1 ? $", and better{OnSeeds(margin.Wins, comparison)}" : "";
        return $"{leader} is {size} {(goal.LowerIsBetter ? "below" : "above")} {margin.Rival}{interval}{wins}.";
    }

    private static string Race(Comparison comparison, int target)
    {
        var contest = comparison.OnTarget(target);
        var level = Figures.WithUnit(Figures.Of(comparison.Summary.Targets[target]), comparison.Summary.Goal.Unit);
        var mark = $"{comparison.Summary.Goal.Name} {level}";
        if (contest.Leader is not { } leader)
        {
            var some = contest.Unranked.Any(policy => policy.RoundsTo(target).Missing < comparison.Seeds);
            return $"No contender reaches {mark}{(some ? " on every seed" : "")}.";
        }

        var rounds = Figures.Of(leader.RoundsTo(target).Estimate!);
        var text = $"{leader.Name} reaches {mark} in {rounds} {(rounds == "1" ? "round" : "rounds")}";
        if (contest.Baseline is { Difference.Mean: > 0, Share: { } share } baseline)
        {
            text += $", {Figures.Percent(share.Mean)} fewer than {baseline.Rival}";
            text += share.Low is null ? "" : $" (95% interval {Figures.PercentRange(share)})";
        }

        var close = comparison.Seeds == 1 ? [.. contest.Margins.Where(margin => margin.IsTie)] : contest.Unsettled;
        text += close.Count == 0 ? "" : $"; {Rivals(close)} {(comparison.Seeds > 1 ? "may be" : close.Count == 1 ? "is" : "are")} as fast";
        foreach (var policy in contest.Unranked)
        {
            text += $"; {policy.Name} misses it{OnSeeds(policy.RoundsTo(target).Missing, comparison)}";
        }

        return text + ".";
    }

    private static string Rivals(IEnumerable<Margin> margins) => Figures.List(margins.Select(margin => margin.Rival));

    private static string OnSeeds(int count, Comparison comparison) =>
        comparison.Seeds == 1 ? "" : $" on {Figures.Of(count)} of {Figures.Of(comparison.Seeds)} seeds";
}
