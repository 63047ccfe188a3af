namespace ActorCps;

/// <summary>
/// Splits the devices into consecutive groups: enough to spread over cores and nodes, and small enough that a group's
/// batch stays off the large object heap. No result depends on it.
/// </summary>
/// <param name="Devices">How many there are.</param>
/// <param name="LeastGroups">How many groups to make at least, if there are as many devices.</param>
/// <param name="Cells">Where there are several, a group has a batch for each of many, and so it is larger.</param>
internal readonly record struct GroupLayout(int Devices, int LeastGroups = GroupLayout.UsualLeastGroups, int Cells = 1)
{
    public const int UsualLeastGroups = 12;

    public int Count { get; } = Math.Min(Devices, Math.Max(LeastGroups, Devices / (1250 * Math.Min(Cells, 8))));

    /// <summary>The first device of a group; for <see cref="Count"/>, the number of devices.</summary>
    public int FirstOf(int group) => (int)((long)Devices * group / Count);

    public int GroupOf(int device) => (int)(((((long)device + 1) * Count) - 1) / Devices);
}
