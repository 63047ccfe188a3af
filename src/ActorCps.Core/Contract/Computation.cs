namespace ActorCps;

/// <summary>How long devices take to make an upload. That time and a <c>straggler</c> fault's delay count against the deadline.</summary>
public sealed record Computation
{
    /// <summary>The seconds that a device needs, the same in every round; null for none.</summary>
    public Func<int, double>? SecondsOf { get; init; }

    /// <summary>On the reported flow a device computes before it reports. True has it report at once, and compute once granted.</summary>
    public bool FollowsGrant { get; init; }

    /// <summary>
    /// By default, what misses the deadline is discarded. True lets the device go on into later rounds: it is told by
    /// <see cref="DeviceSide.Straggle"/>, and may put a grant off by <see cref="DeviceSide.ReadyRound"/>. Devices must keep state.
    /// </summary>
    public bool OutlastsRounds { get; init; }
}
