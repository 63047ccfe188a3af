namespace ActorCps;

/// <summary>What a resource block carries at a given SNR, chosen by <c>radio.rate</c>. One instance serves many runs.</summary>
/// <param name="name">The name in scenarios.</param>
internal abstract class LinkModel(string name)
{
    public string Name { get; } = name;

    /// <summary>Replaces each linear SNR with the bits that a symbol carries at it. A whole fleet comes in one call.</summary>
    public abstract void ToBitsPerSymbol(Span<double> snrs);
}
