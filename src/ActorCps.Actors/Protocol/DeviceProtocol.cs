namespace ActorCps.Actors;

/// <summary>The operator's state, to a device.</summary>
/// <param name="Stamp">The round.</param>
/// <param name="Device">The receiver.</param>
/// <param name="State">What <see cref="OperatorSide.Broadcast"/> returned.</param>
public sealed record Broadcast(Stamp Stamp, int Device, ReadOnlyMemory<byte> State)
{
    /// <inheritdoc cref="DeviceCondition.RoundsLate"/>
    internal int RoundsLate { get; init; }
}

/// <summary>A device's answer to a broadcast, on the reported flow.</summary>
/// <param name="Stamp">The round.</param>
/// <param name="Device">The sender.</param>
/// <param name="Offers">What it could send; nothing while it waits for a receipt.</param>
public sealed record Report(Stamp Stamp, int Device, IReadOnlyList<Offer> Offers);

/// <summary>Resource blocks for one item, to its device.</summary>
/// <param name="Stamp">The round.</param>
/// <param name="Device">The receiver.</param>
/// <param name="Item">The item to send.</param>
/// <param name="Encoding">The encoding to send it in.</param>
/// <param name="FirstBlock">The first block of the range, from 0.</param>
/// <param name="Blocks">The length of the range.</param>
public sealed record Grant(Stamp Stamp, int Device, int Item, int Encoding, long FirstBlock, long Blocks)
{
    internal Corruption? Corruption { get; init; }
}

/// <summary>A device's answer to a grant.</summary>
/// <param name="Stamp">The round.</param>
/// <param name="Device">The sender.</param>
/// <param name="Item">The item.</param>
/// <param name="Payload">Its bytes; null if the device is waiting for a receipt or is still computing, and lets the blocks go idle.</param>
public sealed record Upload(Stamp Stamp, int Device, int Item, byte[]? Payload)
{
    /// <summary>The round in which a device that is still computing will be ready, or 0.</summary>
    internal int BusyUntil { get; init; }
}

/// <summary>The acknowledgement of an earlier upload, to its device. It is repeated every round until it gets through.</summary>
/// <param name="Stamp">The round in which it is sent.</param>
/// <param name="Device">The receiver.</param>
/// <param name="Item">The item.</param>
/// <param name="UploadRound">The round of the upload.</param>
/// <param name="Accepted">Whether the operator took it.</param>
public sealed record Receipt(Stamp Stamp, int Device, int Item, int UploadRound, bool Accepted);

/// <summary>What the operator tells a device to do, at the end of a round.</summary>
/// <param name="Stamp">The round.</param>
/// <param name="Device">The receiver.</param>
/// <param name="Payload">What <see cref="OperatorSide.Command"/> wrote.</param>
public sealed record Command(Stamp Stamp, int Device, ReadOnlyMemory<byte> Payload);

/// <summary>The round ends without a command. This is no message on the air, but the passing of time.</summary>
internal sealed record NoCommand(Stamp Stamp);

internal sealed record Acted(Stamp Stamp, int Device, Effect Effect);

internal sealed record Assessed(Stamp Stamp, int Device, double[] Figures);

/// <summary>A fault has wiped the device's memory.</summary>
internal sealed record Forget(Stamp Stamp);

/// <summary>Start again, from a saved state or from nothing.</summary>
internal sealed record ResetDevice(Stamp Stamp, byte[]? State);

internal sealed record SaveDevice(Stamp Stamp);

internal sealed record DeviceSaved(Stamp Stamp, int Device, byte[] State);
