namespace ActorCps;

/// <summary>A grant of an earlier round, for <see cref="ServiceHistory.After"/>.</summary>
/// <param name="Round">Its round, from 1.</param>
/// <param name="Device">Who had it.</param>
/// <param name="DeliveredBits">The size of the upload if the operator took it, and otherwise 0.</param>
public readonly record struct PastGrant(int Round, int Device, long DeliveredBits);
