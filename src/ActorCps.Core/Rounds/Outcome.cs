namespace ActorCps;

/// <summary>Why an offer did or did not arrive. offers.csv spells these in lower case with hyphens.</summary>
public enum Outcome : byte
{
    /// <summary>The policy passed it over.</summary>
    NotGranted,

    /// <summary>It needs more blocks than the whole budget.</summary>
    TooLarge,

    /// <summary>The device's channel carries nothing.</summary>
    NoSignal,

    /// <summary>Its utility is negative or not finite.</summary>
    Invalid,

    /// <summary>The base station was off the air.</summary>
    Outage,

    /// <summary>The report that named it was lost.</summary>
    ReportLost,

    /// <summary>The report that named it missed the deadline.</summary>
    ReportLate,

    /// <summary>Reports are charged, and the budget had no room for this one.</summary>
    ReportNoRoom,

    /// <summary>Granted, but the device was down.</summary>
    DeviceDown,

    /// <summary>Granted, but the device was still waiting for a receipt.</summary>
    DeviceWaiting,

    /// <summary>Granted, but the device missed the broadcast that it needed.</summary>
    BroadcastLost,

    /// <summary>The grant was lost.</summary>
    GrantLost,

    /// <summary>The grant missed the deadline.</summary>
    GrantLate,

    /// <summary>Sent, and lost.</summary>
    UploadLost,

    /// <summary>Sent, but it missed the deadline and was discarded.</summary>
    UploadLate,

    /// <summary>Sent, but the channel was worse than its estimate, and the blocks did not hold it.</summary>
    GrantTooSmall,

    /// <summary>It arrived, and the operator refused it.</summary>
    Rejected,

    /// <summary>It arrived, and the operator took it.</summary>
    Delivered,
}

/// <summary>Outcomes are ordered by how far the offer got.</summary>
internal static class OutcomeStages
{
    public static bool WasGranted(this Outcome outcome) => outcome >= Outcome.DeviceDown;

    public static bool WasSent(this Outcome outcome) => outcome >= Outcome.UploadLost;
}
