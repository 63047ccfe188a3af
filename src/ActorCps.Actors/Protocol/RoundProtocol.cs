using Akka.Actor;
using MemoryPack;

namespace ActorCps.Actors;

// Operator to base station.

/// <summary>Starts an attempt, from a checkpoint's states or from nothing.</summary>
[MemoryPackable]
internal sealed partial record Configure(
    Stamp Stamp, [property: MemoryPackAllowSerialize] IActorRef[] Groups, byte[]? Station, byte[][] Devices)
    : IWireMessage
{
    /// <summary>The policy's state; empty if it keeps none.</summary>
    public byte[] Policy { get; init; } = [];
}

/// <summary>Starts a round. <paramref name="Expected"/> is null on the reported flow, and where the last round's offers stand.</summary>
[MemoryPackable]
internal sealed partial record OpenRound(RoundOpened ForGroups, Offer[]? Expected, double[]? Trust, bool Trace) : IWireMessage
{
    /// <summary>The uploads of the round before that the operator refused.</summary>
    public GrantPlace[] Rejected { get; init; } = [];
}

[MemoryPackable]
internal sealed partial record Valuation(Stamp Stamp, double[]? Utilities) : IWireMessage
{
    /// <inheritdoc cref="SchedulingRound.AgentScores"/>
    public double[] AgentScores { get; init; } = [];
}

/// <summary>For each group, its devices' commands one after another.</summary>
[MemoryPackable]
internal sealed partial record Commands(Stamp Stamp, byte[][] ByGroup) : IWireMessage;

/// <summary>Asks every group, through the base station, for its devices' state.</summary>
[MemoryPackable]
internal sealed partial record TakeSnapshot(Stamp Stamp) : IWireMessage;

// Base station to groups.

[MemoryPackable]
internal sealed partial record RestoreGroup(Stamp Stamp, byte[][] Devices) : IWireMessage;

[MemoryPackable]
internal sealed partial record RoundOpened(Stamp Stamp, byte[] Broadcast, ReceiptEntry[] Receipts, Absence[] Absences) : IWireMessage;

[MemoryPackable]
internal sealed partial record Grants(Stamp Stamp, [property: CompactGrants] GrantedOffer[] Granted) : IWireMessage;

[MemoryPackable]
internal sealed partial record GroupCommands(Stamp Stamp, byte[] Commands) : IWireMessage;

// Between the operator and the groups. These are measurements, and no messages on the air.

[MemoryPackable]
internal sealed partial record Assess(Stamp Stamp, byte[] Subject) : IWireMessage;

[MemoryPackable]
internal sealed partial record GroupAssessed(Stamp Stamp, int Group, double[][] Figures) : IWireMessage, IGroupAnswer;

// Groups to base station.

/// <summary>What every group sends once in a phase.</summary>
internal interface IGroupAnswer
{
    Stamp Stamp { get; }

    int Group { get; }
}

/// <summary>Every offer that the group's devices made, each with the fate of its report.</summary>
[MemoryPackable]
internal sealed partial record Reports(Stamp Stamp, int Group, Offer[] Offers, Outcome[] Fates, FaultEvent[] Faults)
    : IWireMessage, IGroupAnswer;

/// <summary>One outcome for each of the group's grants, and a payload for each that arrived.</summary>
[MemoryPackable]
internal sealed partial record Uploads(Stamp Stamp, int Group, Outcome[] Outcomes, byte[]?[] Payloads, FaultEvent[] Faults)
    : IWireMessage, IGroupAnswer;

[MemoryPackable]
internal sealed partial record GroupEffects(Stamp Stamp, int Group, Effect[] Effects, FaultEvent[] Faults) : IWireMessage, IGroupAnswer;

[MemoryPackable]
internal sealed partial record GroupSnapshot(Stamp Stamp, int Group, byte[][] Devices, ReceiptEntry[] Unheard) : IWireMessage;

// Base station to operator.

/// <summary>The round's offers with their prices in blocks, for an adaptive policy.</summary>
[MemoryPackable]
internal sealed partial record Quote(Stamp Stamp, PricedOffer[] Offers, int Budget) : IWireMessage;

/// <summary>The round's account. The three arrays of arrays have an entry for each group.</summary>
[MemoryPackable]
internal sealed partial record RoundClosed(
    Stamp Stamp,
    UplinkTotals Totals,
    GrantedOffer[][] Grants,
    Outcome[][] Outcomes,
    byte[]?[][] Payloads,
    OfferRecord[]? Offers,
    FaultEvent[] Faults)
    : IWireMessage;

[MemoryPackable]
internal sealed partial record Effects(Stamp Stamp, Effect[][] ByGroup, FaultEvent[] Faults) : IWireMessage;

[MemoryPackable]
internal sealed partial record Snapshot(Stamp Stamp, byte[][] Devices, ReceiptEntry[] Unheard) : IWireMessage
{
    /// <summary>The policy's state; empty if it keeps none.</summary>
    public byte[] Policy { get; init; } = [];
}

/// <summary>An invariant broke or user code threw. It goes up to the operator, which ends the run.</summary>
[MemoryPackable]
internal sealed partial record Failed(string Reason) : IWireMessage
{
    /// <inheritdoc cref="RunFailedException.SpoilsLaterRuns"/>
    public bool SpoilsLaterRuns { get; init; }

    /// <summary>It stays in its process: no exception is built from the wire.</summary>
    [MemoryPackIgnore]
    public Exception? Cause { get; init; }
}
