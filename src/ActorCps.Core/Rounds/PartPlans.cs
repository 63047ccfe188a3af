namespace ActorCps;

// What each part of a run needs to know of it, and no more. A label is the words that name a piece of code in an error.

/// <summary>For the groups and their devices.</summary>
internal sealed record GroupPlan(GroupLayout Layout, Workload Workload, FaultPlan Faults, string ApplicationLabel);

/// <summary>For each base station.</summary>
internal sealed record StationPlan
{
    public required GroupLayout Layout { get; init; }

    public required int Rounds { get; init; }

    public required UtilityFlow Flow { get; init; }

    /// <summary>How many encodings the application has.</summary>
    public required int Encodings { get; init; }

    public required RadioPlan Receiver { get; init; }

    public required PolicyPlan Policy { get; init; }

    public required SchedulingTerms Terms { get; init; }

    /// <summary>What each reported utility takes from the budget.</summary>
    public required int ReportBits { get; init; }

    public required string ApplicationLabel { get; init; }

    /// <summary>True if the operator values the offers anew, or an agent scores them, once they are priced.</summary>
    public required bool AsksForValuation { get; init; }
}

/// <summary>For the operator.</summary>
internal sealed record OperatorPlan
{
    public required GroupLayout Layout { get; init; }

    public required int Rounds { get; init; }

    public required Workload Workload { get; init; }

    /// <summary>Null for the single cell.</summary>
    public required NetworkPlan? Network { get; init; }

    /// <summary>True if the policy reads the history of service.</summary>
    public required bool SharesHistory { get; init; }

    public required IReadOnlyList<string> Measures { get; init; }

    public required SchedulingTerms Terms { get; init; }

    public required bool DiscountsLiars { get; init; }

    /// <summary>True if the devices of a lost node fall silent, and are not rebuilt.</summary>
    public required bool DropsLostDevices { get; init; }

    public required double CheckpointIntervalS { get; init; }

    public required string ApplicationLabel { get; init; }

    /// <summary>The labels of all code that could keep state which no checkpoint holds.</summary>
    public required IReadOnlyList<string> DecidingLabels { get; init; }
}
