namespace ActorCps.Experiments;

/// <summary>What one policy achieved, over the seeds of a <see cref="Comparison"/>.</summary>
public sealed class PolicyResult
{
    private readonly IReadOnlyList<RunSummary> runs;

    internal PolicyResult(IReadOnlyList<RunSummary> runs, Goal goal)
    {
        this.runs = runs;
        Goal = Measure(run => Score(run, goal));
        WithoutFaults = runs[0].WithoutFaults is null ? null : Measure(run => run.WithoutFaults is { } twin ? Score(twin, goal) : null);
    }

    /// <inheritdoc cref="RunSummary.Policy"/>
    public string Name => runs[0].Policy;

    /// <inheritdoc cref="RunSummary.Bound"/>
    public bool Bound => runs[0].Bound;

    /// <summary>The last round's goal where rounds build on one another, and else the mean over rounds.</summary>
    public Sample Goal { get; }

    /// <summary>The goal of the same seeds without the scenario's faults; null if it has none.</summary>
    public Sample? WithoutFaults { get; }

    /// <summary>Any figure of its runs, such as <c>run => run.EnergyMeanJ</c>.</summary>
    public Sample Measure(Func<RunSummary, double?> measure) => new(runs, measure);

    /// <summary>The rounds that it needed to reach one of <see cref="ExperimentSummary.Targets"/>, counted from 0.</summary>
    public Sample RoundsTo(int target) => Measure(run => target < run.RoundsToTarget.Count ? run.RoundsToTarget[target] : null);

    /// <summary>A part of what it spent to reach one of those targets, such as <c>cost => cost.Blocks</c>.</summary>
    public Sample CostTo(int target, Func<TargetCost, double> part) =>
        Measure(run => run.CostToTarget?.ElementAtOrDefault(target) is { } cost ? part(cost) : null);

    private static double? Score(RunSummary run, Goal goal) => goal.Converges ? run.GoalFinal : run.GoalMean;
}
