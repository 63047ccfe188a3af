namespace ActorCps;

/// <summary>A round whose deliveries the operator has taken, and whose goal is still to be measured.</summary>
internal sealed record TakenRound(int Round, NetworkAccount Account, (int Count, double Utility, long Bits) Accepted);
