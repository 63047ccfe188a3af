namespace ActorCps;

/// <summary>An offer as the scheduler sees it, with the channel's price on it.</summary>
/// <param name="Device">The sender, from 0.</param>
/// <param name="Item">Which of the device's items it is.</param>
/// <param name="Encoding">An index into <see cref="Application.Encodings"/>.</param>
/// <param name="Bits">Its size on the air.</param>
/// <param name="Utility">Δ ≥ 0 and finite, after any discount for lying.</param>
/// <param name="Gain">The base station's estimate of the channel gain g.</param>
/// <param name="Blocks">w ≥ 1, the resource blocks that it needs at that gain.</param>
public readonly record struct PricedOffer(int Device, int Item, int Encoding, long Bits, double Utility, double Gain, long Blocks)
{
    internal bool IsSameItem(in PricedOffer other) => Device == other.Device && Item == other.Item;
}
