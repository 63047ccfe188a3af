namespace ActorCps;

/// <summary>A law for the channel gain, chosen by <c>radio.channel</c>. One instance serves many runs, so it keeps no state.</summary>
/// <param name="name">The name in scenarios.</param>
/// <param name="summary">One line for <c>actorcps list</c>.</param>
public abstract class ChannelModel(string name, string summary)
{
    /// <summary>The name in scenarios.</summary>
    public string Name { get; } = name;

    /// <summary>One line on what it is.</summary>
    public string Summary { get; } = summary;

    /// <summary>The model's own scenario keys, by custom under <c>radio.</c>.</summary>
    public virtual IReadOnlyList<Setting> Settings => [];

    /// <summary>The gains of one run.</summary>
    public abstract ChannelGain Prepare(RunContext context);

    /// <summary>The same gains for a whole fleet at once, where that is faster; otherwise null.</summary>
    internal virtual FleetGains? PrepareFleet(RunContext context) => null;
}

/// <summary>Fills in every device's <see cref="ChannelGain"/> in a round.</summary>
internal delegate void FleetGains(int round, Span<double> byDevice);

/// <summary>
/// The linear power gain g ≥ 0 of a device in a round. It must depend on nothing but its arguments and the run:
/// rounds are asked for in any order, and more than once.
/// </summary>
public delegate double ChannelGain(int device, int round);
