namespace ActorCps.Experiments;

/// <summary>What the records of a run need to know of it.</summary>
/// <param name="Policy">Its policy, with any fixed encoding.</param>
/// <param name="Seed">Its seed.</param>
/// <param name="Rounds">Its rounds at most.</param>
/// <param name="IsBound">Whether the policy ignores the budget.</param>
/// <param name="Application">Its application.</param>
/// <param name="Goal">Its goal.</param>
/// <param name="Targets">The values of the goal to which rounds are counted.</param>
/// <param name="FaultKinds">The kind of each of its faults.</param>
/// <param name="RoundS">The length of its rounds.</param>
/// <param name="Radio">What its radio adds to the tables.</param>
internal sealed record RunHeading(
    string Policy,
    int Seed,
    int Rounds,
    bool IsBound,
    Application Application,
    Goal Goal,
    double[] Targets,
    string[] FaultKinds,
    double RoundS,
    RadioColumns Radio)
{
    public static RunHeading Of(RunPlan plan) => new(
        plan.PolicyName,
        plan.Seed,
        plan.Rounds,
        plan.Policy.IsBound,
        plan.Application,
        plan.Goal,
        plan.Context.Get(GeneralKeys.Targets),
        [.. plan.Scenario.Faults.Select(fault => fault.Kind)],
        plan.Context.Get(RadioKeys.Interval),
        RadioColumns.Of(plan));
}
