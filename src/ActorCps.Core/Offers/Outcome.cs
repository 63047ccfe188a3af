namespace ActorCps;

/// <summary>Why an offer did or did not arrive. offers.csv spells these in lower case with hyphens.</summary>
/// <remarks>The numbers go into fingerprints, so they never change. They are in no order: a new outcome takes the next.</remarks>
public enum Outcome : byte
{
    /// <summary>The policy passed it over.</summary>
    NotGranted = 0,

    /// <summary>It needs more blocks than the whole budget.</summary>
    TooLarge = 1,

    /// <summary>The device's channel carries nothing.</summary>
    NoSignal = 2,

    /// <summary>Its utility is negative or not finite.</summary>
    Invalid = 3,

    /// <summary>The base station was off the air.</summary>
    Outage = 4,

    /// <summary>The report that named it was lost.</summary>
    ReportLost = 5,

    /// <summary>The report that named it missed the deadline.</summary>
    ReportLate = 6,

    /// <summary>Reports are charged, and the budget had no room for this one.</summary>
    ReportNoRoom = 7,

    /// <summary>Granted, but the device was down.</summary>
    DeviceDown = 8,

    /// <summary>Granted, but the device was still waiting for a receipt.</summary>
    DeviceWaiting = 9,

    /// <summary>Granted, but the device missed the broadcast that it needed.</summary>
    BroadcastLost = 10,

    /// <summary>The grant was lost.</summary>
    GrantLost = 11,

    /// <summary>The grant missed the deadline.</summary>
    GrantLate = 12,

    /// <summary>Sent, and lost.</summary>
    UploadLost = 13,

    /// <summary>Sent, but it missed the deadline and was discarded.</summary>
    UploadLate = 14,

    /// <summary>Sent, but the channel was worse than its estimate, and the blocks did not hold it.</summary>
    GrantTooSmall = 15,

    /// <summary>It arrived, and the operator refused it.</summary>
    Rejected = 16,

    /// <summary>It arrived, and the operator took it.</summary>
    Delivered = 17,

    /// <summary>Granted, but the device was still computing, and will be ready in a later round.</summary>
    DeviceBusy = 18,

    /// <summary>The device was changing cells, or its trace had not begun or had ended.</summary>
    OffAir = 19,

    /// <summary>Sent, but one of its transport blocks failed in every attempt.</summary>
    BlockError = 20,

    /// <summary>Sent, but a transport block failed, and the round had too few blocks left to send it again.</summary>
    RetransmissionNoRoom = 21,
}
