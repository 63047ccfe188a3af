namespace ActorCps.Applications;

/// <summary>An operator with test samples of its own, on which it measures the goal while the devices go on.</summary>
/// <param name="plan">The run.</param>
/// <param name="problem">Its data.</param>
/// <param name="model">The weights before round 1.</param>
/// <param name="measuresSpread">Whether the application has the measures of <see cref="AccuracySpread"/>.</param>
internal sealed class TestingOperator(FederatedPlan plan, LearningProblem problem, ISharedModel model, bool measuresSpread)
    : FederatedOperator(plan, model)
{
    private readonly ISharedModel model = model;
    private readonly AccuracySpread? spread = measuresSpread ? new(problem) : null;
    private readonly bool[] isRight = new bool[problem.Data.Test.Count];

    public override RoundResult Conclude(int round) => ConcludeLater(round)();

    public override Func<RoundResult> ConcludeLater(int round)
    {
        var (norm, late) = Step();
        return () => Test(norm, late);
    }

    private RoundResult Test(double norm, int late)
    {
        var (goal, loss) = model.Test(isRight);
        return new(goal) { Measures = spread is null ? [loss, norm] : [loss, norm, late, .. spread.Measure(isRight)] };
    }
}
