namespace ActorCps;

/// <summary>What a resource block carries at a given SNR, chosen by <c>radio.rate</c>. One instance serves many runs.</summary>
/// <param name="name">The name in scenarios.</param>
internal abstract class LinkModel(string name)
{
    public string Name { get; } = name;

    /// <summary>Its own scenario keys.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>The instance for one run, with the values of its keys.</summary>
    public virtual LinkModel Start(RunContext context) => this;

    /// <summary>Replaces each linear SNR with the bits that a symbol carries at it. A whole fleet comes in one call.</summary>
    public abstract void ToBitsPerSymbol(Span<double> snrs);
}
