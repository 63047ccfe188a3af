namespace ActorCps.Experiments;

/// <summary>The smallest scenario found that breaks an invariant.</summary>
public sealed class ChaosFinding
{
    internal ChaosFinding(Scenario scenario, Violation violation, int faultsDrawn)
    {
        Scenario = scenario;
        Violation = violation;
        FaultsDrawn = faultsDrawn;
    }

    /// <summary>One policy on one seed, with only the faults that it takes.</summary>
    public Scenario Scenario { get; }

    /// <summary>Its seed.</summary>
    public int Seed => Scenario.Values.Get(GeneralKeys.Seed);

    /// <summary>The invariant's short name.</summary>
    public string Invariant => Violation.Invariant;

    /// <summary>What was seen.</summary>
    public string Detail => Violation.Detail;

    /// <summary>How many faults the schedule had at first.</summary>
    public int FaultsDrawn { get; }

    internal Violation Violation { get; }
}
