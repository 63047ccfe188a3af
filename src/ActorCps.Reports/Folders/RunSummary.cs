using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>The result of one policy on one seed: an entry of <c>runs</c> in summary.json.</summary>
public sealed record RunSummary
{
    /// <summary>The policy, with its fixed encoding if it has one.</summary>
    public required string Policy { get; init; }

    /// <summary>The seed.</summary>
    public required int Seed { get; init; }

    /// <summary>How many rounds were run.</summary>
    public required int Rounds { get; init; }

    /// <summary>A hash of every decision and goal value.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>"completed", "converged" (a stopping rule was met) or "diverged".</summary>
    public string Status { get; init; } = "completed";

    /// <summary>True if the policy ignores the budget, and so is a bound and not a contender.</summary>
    public bool Bound { get; init; }

    /// <summary>The goal's mean over the rounds; null if the run diverged.</summary>
    public double? GoalMean { get; init; }

    /// <summary>The goal in the last round; null if the run diverged.</summary>
    public double? GoalFinal { get; init; }

    /// <summary>Uploads that the operator took, a round.</summary>
    public double DeliveredMean { get; init; }

    /// <summary>Their utility, a round.</summary>
    public double UtilityMean { get; init; }

    /// <summary>Their bits, a round.</summary>
    public double BitsMean { get; init; }

    /// <summary>The transmit energy of all devices, in joules a round.</summary>
    public double EnergyMeanJ { get; init; }

    /// <summary>Jain's index of the bits that each device got through in the whole run.</summary>
    public double Fairness { get; init; }

    /// <summary>The age of information, in rounds, averaged over devices and rounds.</summary>
    public double AgeMean { get; init; }

    /// <summary>Devices from which nothing ever arrived.</summary>
    public int Starved { get; init; }

    /// <summary>For each of <see cref="ExperimentSummary.Targets"/>, the first round that reached it, or null if none did.</summary>
    public IReadOnlyList<int?> RoundsToTarget { get; init; } = [];

    /// <summary>What each of those cost. It is null without targets, and for a run that release 0.1.0 began.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TargetCost?>? CostToTarget { get; init; }

    /// <summary>Null unless the run has a network or block errors.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RadioTally? Radio { get; init; }

    /// <summary>How many faults were injected.</summary>
    public long Faults { get; init; }

    /// <summary>The rounds that devices were silent because their node was lost, summed over the devices.</summary>
    public long Absences { get; init; }

    /// <summary>What was wrong in its last round, such as why it diverged, if its application says.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Cause { get; init; }

    /// <summary>The last value of each of <see cref="Application.FinalMeasures"/> that is finite; null if there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? FinalMeasures { get; init; }

    /// <summary>The same policy and seed without the scenario's faults; null if it has none.</summary>
    public RunSummary? WithoutFaults { get; init; }

    /// <summary>Null for a run that release 0.1.0 began.</summary>
    [JsonInclude]
    internal OfferTally? OfferTally { get; init; }

    /// <summary>The places in the scenario of the faults that never struck. Null for a run that release 0.1.0 began.</summary>
    [JsonInclude]
    internal int[]? IdleFaults { get; init; }
}
