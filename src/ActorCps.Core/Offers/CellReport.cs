namespace ActorCps;

/// <summary>What one base station did in one round.</summary>
public readonly record struct CellReport
{
    /// <summary>How many devices it served.</summary>
    public int Devices { get; init; }

    /// <summary>How many offers they made.</summary>
    public int Offers { get; init; }

    /// <summary>How many of those were too weak to be carried at all.</summary>
    public int OffersWithoutSignal { get; init; }

    /// <summary>The resource blocks that it had.</summary>
    public int BlocksBudget { get; init; }

    /// <summary>Those that it spent, on reports, grants and retransmissions.</summary>
    public long BlocksUsed { get; init; }

    /// <summary>Those that it spent on charged reports.</summary>
    public long ReportBlocks { get; init; }

    /// <summary>Those that it spent on retransmissions.</summary>
    public long RetransmissionBlocks { get; init; }

    /// <summary>How many uploads were sent to it.</summary>
    public int Uploads { get; init; }

    /// <summary>How many of those its radio could not make out.</summary>
    public int Undecoded { get; init; }

    /// <summary>With <c>"mcs"</c>: the transport blocks that reached it for the first time.</summary>
    public long FirstAttempts { get; init; }

    /// <summary>How many of those failed.</summary>
    public long FirstAttemptFailures { get; init; }

    /// <summary>How many devices it handed over at the end of the round.</summary>
    public int Handovers { get; init; }

    /// <summary>What it heard of the other cells' senders on one block, in watts.</summary>
    public double InterferenceW { get; init; }
}
