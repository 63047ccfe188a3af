namespace ActorCps.Experiments;

/// <summary>A comparison as cells of text, a row a policy, for the terminal and the report alike.</summary>
internal static class ComparisonTable
{
    /// <summary>The goal, the distance from the leader, the cost of the faults, and the rounds to each target.</summary>
    public static TextTable Outcome(Comparison comparison)
    {
        var table = Start(comparison);
        var policies = comparison.Policies;
        table.Add(comparison.GoalLabel, policies.Select(policy => Goal(policy.Goal)));
        if (comparison.OnGoal is { Leader: { } leader, Margins: { Count: > 0 } margins })
        {
            table.Add($"behind {leader.Name} by", policies.Select(policy =>
                margins.FirstOrDefault(margin => margin.Rival == policy.Name) is { } margin ? Figures.Of(margin.Difference) : ""));
        }

        if (policies.Any(policy => policy.WithoutFaults is not null))
        {
            table.Add("without faults", policies.Select(policy => policy.WithoutFaults is { } clean ? Goal(clean) : ""));
            table.Add("change from faults", policies.Select(Harm));
        }

        for (var target = 0; target < comparison.Summary.Targets.Count; target++)
        {
            table.Add(
                $"rounds to {Figures.Of(comparison.Summary.Targets[target])}", policies.Select(policy => Rounds(policy.RoundsTo(target))));
        }

        AddMeasure(table, comparison, "uploads a round", run => run.DeliveredMean);
        return table;
    }

    /// <summary>What each policy did with the uplink, and to the devices.</summary>
    public static TextTable Network(Comparison comparison)
    {
        var table = Start(comparison);
        AddMeasure(table, comparison, "kbit a round", run => run.BitsMean / 1000);
        AddMeasure(table, comparison, "energy (J a round)", run => run.EnergyMeanJ);
        AddMeasure(table, comparison, "fairness (Jain)", run => run.Fairness);
        AddMeasure(table, comparison, "age (rounds)", run => run.AgeMean);
        AddMeasure(table, comparison, "devices never heard", run => run.Starved);
        return table;
    }

    public static string Label(PolicyResult policy) => policy.Bound ? $"{policy.Name} (bound)" : policy.Name;

    public static string Goal(Sample sample) =>
        sample.Estimate is { } estimate ? Figures.Of(estimate)
        : sample.Values.Length == 1 ? "diverged"
        : $"diverged in {sample.Missing} of {sample.Values.Length}";

    public static string Rounds(Sample sample) =>
        sample.Estimate is { } estimate ? Figures.Of(estimate)
        : sample.Missing == sample.Values.Length ? "never"
        : $"never in {sample.Missing} of {sample.Values.Length}{(sample.Median is { } median ? $"; median {Figures.Of(median)}" : "")}";

    private static string Harm(PolicyResult policy)
    {
        if (policy is not { Goal.Missing: 0, WithoutFaults.Missing: 0 })
        {
            return "";
        }

        var change = Estimate.OfDifference(policy.Goal.Values, policy.WithoutFaults.Values);
        return (change.Mean > 0 ? "+" : "") + Figures.Of(change);
    }

    private static TextTable Start(Comparison comparison)
    {
        var table = new TextTable();
        table.Add("policy", comparison.Policies.Select(Label));
        return table;
    }

    private static void AddMeasure(TextTable table, Comparison comparison, string title, Func<RunSummary, double?> measure) =>
        table.Add(title, comparison.Policies.Select(policy => policy.Measure(measure).Estimate is { } mean ? Figures.Of(mean) : ""));
}
