namespace ActorCps;

/// <summary>
/// Splits the devices into consecutive groups: enough to spread over cores and nodes, and small enough that a group's
/// batch stays off the large object heap. No result depends on it.
/// </summary>
internal readonly record struct GroupLayout(int Devices)
{
    public int Count { get; } = Math.Min(Devices, Math.Max(12, Devices / 1250));

    /// <summary>The first device of a group; for <see cref="Count"/>, the number of devices.</summary>
    public int FirstOf(int group) => (int)((long)Devices * group / Count);
}
