namespace ActorCps;

/// <summary>
/// Splits the devices into consecutive groups: enough to spread over cores and nodes, and small enough that a group's
/// batch stays off the large object heap. No result depends on it.
/// </summary>
/// <param name="Devices">How many there are.</param>
/// <param name="LeastGroups">How many groups to make at least, if there are as many devices.</param>
internal readonly record struct GroupLayout(int Devices, int LeastGroups = GroupLayout.UsualLeastGroups)
{
    public const int UsualLeastGroups = 12;

    public int Count { get; } = Math.Min(Devices, Math.Max(LeastGroups, Devices / 1250));

    /// <summary>The first device of a group; for <see cref="Count"/>, the number of devices.</summary>
    public int FirstOf(int group) => (int)((long)Devices * group / Count);
}
