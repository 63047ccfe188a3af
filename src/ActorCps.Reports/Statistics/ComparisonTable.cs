namespace ActorCps.Experiments;

/// <summary>A comparison as cells of text, a row a policy, for the terminal and the report alike.</summary>
internal static class ComparisonTable
{
    /// <summary>The goal, the distance from the leader, the cost of the faults, and the rounds to each target.</summary>
    public static TextTable Outcome(Comparison comparison)
    {
        var table = Start(comparison);
        var policies = comparison.Policies;
        table.Add(comparison.GoalLabel, Cells(policies.Select(policy => policy.Goal), Goal));
        if (comparison.OnGoal is { Leader: { } leader, Margins: { Count: > 0 } margins })
        {
            var differences = policies.Select(policy => margins.FirstOrDefault(margin => margin.Rival == policy.Name)?.Difference);
            table.Add($"behind {leader.Name} by", Cells(differences));
        }

        if (policies.Any(policy => policy.WithoutFaults is not null))
        {
            table.Add("without faults", Cells(policies.Select(policy => policy.WithoutFaults), Goal));
            var changes = policies.Select(Harm).ToList();
            table.Add("change from faults", changes.Zip(Cells(changes), (change, cell) => change?.Mean > 0 ? "+" + cell : cell));
        }

        for (var target = 0; target < comparison.Summary.Targets.Count; target++)
        {
            var rounds = policies.Select(policy => policy.RoundsTo(target));
            table.Add($"rounds to {Figures.Of(comparison.Summary.Targets[target])}", Cells(rounds, Rounds));
        }

        foreach (var name in comparison.Summary.Runs.SelectMany(run => run.FinalMeasures?.Keys ?? []).Distinct())
        {
            AddMeasure(table, comparison, $"{name} at the end", run => run.FinalMeasures?.GetValueOrDefault(name, double.NaN));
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

    /// <summary>What each policy spent to reach each target; null if that is not known.</summary>
    public static TextTable? Costs(Comparison comparison)
    {
        if (comparison.Summary.Runs.Count == 0 || comparison.Summary.Runs.Any(run => run.CostToTarget is null))
        {
            return null;
        }

        (string Name, Func<TargetCost, double> Of)[] parts =
            [("seconds", cost => cost.Seconds), ("thousand blocks", cost => cost.Blocks / 1000), ("joules", cost => cost.Joules)];
        var table = Start(comparison);
        foreach (var (target, level) in comparison.Summary.Targets.Index())
        {
            foreach (var (name, part) in parts)
            {
                table.Add($"{name} to {Figures.Of(level)}", Cells(comparison.Policies.Select(each => each.CostTo(target, part)), Rounds));
            }
        }

        return table;
    }

    public static string Label(PolicyResult policy) => policy.Bound ? $"{policy.Name} (bound)" : policy.Name;

    public static string Goal(Sample sample, ColumnFormat format) =>
        sample.Estimate is { } estimate ? format.Show(estimate)
        : sample.Values.Count == 1 ? "diverged"
        : $"diverged in {sample.Missing} of {sample.Values.Count}";

    public static string Rounds(Sample sample) => Rounds(sample, ColumnFormat.For([sample.Estimate]));

    public static string Rounds(Sample sample, ColumnFormat format) =>
        sample.Estimate is { } estimate ? format.Show(estimate)
        : sample.Missing == sample.Values.Count ? "never"
        : $"never in {sample.Missing} of {sample.Values.Count}{(sample.Median is { } median ? $"; median {Figures.Of(median)}" : "")}";

    private static Estimate? Harm(PolicyResult policy) => policy is { Goal.Missing: 0, WithoutFaults.Missing: 0 }
        ? Estimate.OfDifference(policy.Goal.Values, policy.WithoutFaults.Values)
        : null;

    private static List<string> Cells(IEnumerable<Estimate?> estimates)
    {
        var column = estimates.ToList();
        var format = ColumnFormat.For(column);
        return column.ConvertAll(estimate => estimate is null ? "" : format.Show(estimate));
    }

    private static List<string> Cells(IEnumerable<Sample?> samples, Func<Sample, ColumnFormat, string> show)
    {
        var column = samples.ToList();
        var format = ColumnFormat.For(column.Select(sample => sample?.Estimate));
        return column.ConvertAll(sample => sample is null ? "" : show(sample, format));
    }

    private static TextTable Start(Comparison comparison)
    {
        var table = new TextTable();
        table.Add("policy", comparison.Policies.Select(Label));
        return table;
    }

    private static void AddMeasure(TextTable table, Comparison comparison, string title, Func<RunSummary, double?> measure) =>
        table.Add(title, Cells(comparison.Policies.Select(policy => policy.Measure(measure).Estimate)));
}
