using MemoryPack;

namespace ActorCps.Actors;

// The messages of a round, in the order in which they are sent.

/// <summary>Operator to groups. Those who are changing cells are among the absent.</summary>
[MemoryPackable]
internal sealed partial record RoundOpened(Stamp Stamp, byte[] Broadcast, ReceiptEntry[] Receipts, Absence[] Absences) : IWireMessage
{
    public Handover[] Handovers { get; init; } = [];
}

/// <summary>Operator to base stations. <paramref name="Expected"/> is null on the reported flow, and where the last offers stand.</summary>
[MemoryPackable]
internal sealed partial record OpenRound(Stamp Stamp, Offer[]? Expected, double[]? Trust, bool Trace) : IWireMessage
{
    /// <summary>Null if the policy does not read it.</summary>
    public HistoryCopy? History { get; init; }

    public Handover[] Handovers { get; init; } = [];

    /// <inheritdoc cref="RoundTerms.Prices"/>
    public double[] Prices { get; init; } = [];
}

[MemoryPackable]
internal sealed partial record HistoryCopy(int[] LastGranted, int[] LastDelivered, double[] AverageBits)
{
    public static HistoryCopy Of(ServiceHistory history)
    {
        var (lastGranted, lastDelivered, averageBits) = history.Copy();
        return new(lastGranted, lastDelivered, averageBits);
    }

    public ServiceHistory ToHistory() => new(LastGranted, LastDelivered, AverageBits);
}

/// <summary>Group to base station: every offer that its devices there made, each with the fate of its report.</summary>
[MemoryPackable]
internal sealed partial record Reports(Stamp Stamp, int Group, Offer[] Offers, Outcome[] Fates, FaultEvent[] Faults) : IWireMessage;

/// <summary>Base station to operator: its offers with their prices in blocks, for an adaptive policy or an agent.</summary>
[MemoryPackable]
internal sealed partial record Quote(Stamp Stamp, int Cell, PricedOffer[] Offers, int Budget) : IWireMessage;

[MemoryPackable]
internal sealed partial record Valuation(Stamp Stamp, double[]? Utilities) : IWireMessage
{
    /// <inheritdoc cref="SchedulingRound.AgentScores"/>
    public double[] AgentScores { get; init; } = [];
}

/// <summary>Base station to group.</summary>
[MemoryPackable]
internal sealed partial record Grants(Stamp Stamp, int Cell, [property: CompactGrants] GrantedOffer[] Granted) : IWireMessage;

/// <summary>One outcome for each of those grants, and a payload for each that arrived.</summary>
[MemoryPackable]
internal sealed partial record Uploads(
    Stamp Stamp, int Group, Outcome[] Outcomes, [property: PlainPayloads] byte[]?[] Payloads, FaultEvent[] Faults) : IWireMessage;

/// <summary>Base station to operator, where there are several: the watts that its senders add on a block of each cell.</summary>
[MemoryPackable]
internal sealed partial record Emitted(Stamp Stamp, int Cell, float[] CausedW) : IWireMessage;

/// <summary>The sum of those, for each cell.</summary>
[MemoryPackable]
internal sealed partial record Interfered(Stamp Stamp, double[] HeardW) : IWireMessage;

/// <summary>Operator to group: its devices' commands one after another.</summary>
[MemoryPackable]
internal sealed partial record GroupCommands(Stamp Stamp, byte[] Commands) : IWireMessage;

[MemoryPackable]
internal sealed partial record GroupEffects(Stamp Stamp, int Group, Effect[] Effects, FaultEvent[] Faults) : IWireMessage;

/// <summary>Operator to groups. This is a measurement, and no message on the air.</summary>
[MemoryPackable]
internal sealed partial record Assess(Stamp Stamp, byte[] Subject) : IWireMessage;

[MemoryPackable]
internal sealed partial record GroupAssessed(Stamp Stamp, int Group, double[][] Figures) : IWireMessage;
