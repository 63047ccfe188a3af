namespace ActorCps;

/// <summary>A round whose deliveries the operator has taken, and whose goal is still to be measured.</summary>
internal sealed record TakenRound(
    int Round,
    UplinkTotals Uplink,
    GroupAccount[] Groups,
    OfferRecord[] Offers,
    FaultEvent[] Faults,
    (int Count, double Utility, long Bits) Accepted);
