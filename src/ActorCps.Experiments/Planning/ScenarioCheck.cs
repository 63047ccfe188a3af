namespace ActorCps.Experiments;

/// <summary>A scenario that has been found sound, with its data, and what it amounts to.</summary>
public sealed class ScenarioCheck
{
    private readonly ExperimentPlan plan;

    internal ScenarioCheck(ExperimentPlan plan, RunOptions options)
    {
        this.plan = plan;

        // A fleet that is too large for this process may still be meant for a cluster.
        Warnings = MemoryEstimate.Problem(plan, options) is { } tooLarge
            ? [.. plan.Warnings, tooLarge]
            : [.. plan.Warnings, .. UplinkForecast.Of(plan)];
    }

    /// <summary>The scenario with every key at the value in force.</summary>
    public Scenario Resolved => plan.Resolved;

    /// <summary>The policies that it compares.</summary>
    public IReadOnlyList<string> Policies => plan.Policies;

    /// <summary>How many seeds each policy runs on.</summary>
    public int Seeds => plan.Seeds;

    /// <summary>How many devices there are.</summary>
    public int Devices => plan.Devices;

    /// <summary>How many rounds a run has at most.</summary>
    public int Rounds => plan.Rounds;

    /// <summary>How many cells there are.</summary>
    public int Cells => plan.Cells;

    /// <summary>The resource blocks of a round, in each cell.</summary>
    public int BlocksBudget => plan.Budget;

    /// <summary>How each input was read.</summary>
    public IReadOnlyList<string> Inputs => plan.Inputs;

    /// <summary>Why its results may mislead, as far as that can be foreseen.</summary>
    public IReadOnlyList<string> Warnings { get; }
}
