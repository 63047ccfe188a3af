namespace ActorCps.Experiments;

/// <summary>What one policy achieved, over the seeds of a <see cref="Comparison"/>.</summary>
internal sealed class PolicyResult(IReadOnlyList<RunSummary> runs, Goal goal)
{
    public string Name => runs[0].Policy;

    public bool Bound => runs[0].Bound;

    /// <summary>The last round's goal where rounds build on one another, and else the mean over rounds.</summary>
    public Sample Goal { get; } = new(runs, run => Score(run, goal));

    /// <summary>The goal of the same seeds without the scenario's faults; null if it has none.</summary>
    public Sample? WithoutFaults { get; } =
        runs[0].WithoutFaults is null ? null : new(runs, run => run.WithoutFaults is { } twin ? Score(twin, goal) : null);

    public Sample Measure(Func<RunSummary, double?> measure) => new(runs, measure);

    public Sample RoundsTo(int target) => Measure(run => target < run.RoundsToTarget.Count ? run.RoundsToTarget[target] : null);

    private static double? Score(RunSummary run, Goal goal) => goal.Converges ? run.GoalFinal : run.GoalMean;
}
