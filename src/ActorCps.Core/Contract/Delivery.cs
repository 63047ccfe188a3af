namespace ActorCps;

/// <summary>An upload that reached the operator, whole and in time.</summary>
/// <param name="Round">The round, from 1.</param>
/// <param name="Device">The sender.</param>
/// <param name="Item">The item.</param>
/// <param name="Encoding">The encoding that was granted.</param>
/// <param name="Payload">What <see cref="DeviceSide.Upload"/> returned. The bytes never change.</param>
public readonly record struct Delivery(int Round, int Device, int Item, int Encoding, ReadOnlyMemory<byte> Payload);
