namespace ActorCps;

/// <summary>
/// One thing that a device could send. Offers are listed by device, then item, then encoding; of the encodings of one
/// item, at most one is granted.
/// </summary>
/// <param name="Device">The sender, from 0.</param>
/// <param name="Item">Which of the device's items it is, from 0.</param>
/// <param name="Bits">Its size on the air, at least 1. The payload may not be larger.</param>
/// <param name="Utility">Δ ≥ 0, its worth to the goal. An offer whose utility is negative or not finite is never ranked.</param>
/// <param name="Encoding">An index into <see cref="Application.Encodings"/>.</param>
public readonly record struct Offer(int Device, int Item, long Bits, double Utility, int Encoding = 0);
