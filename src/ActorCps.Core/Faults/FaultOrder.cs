namespace ActorCps;

/// <summary>Puts a round's faults in an order that does not depend on which group answered first.</summary>
internal static class FaultOrder
{
    public static FaultEvent[] Sort(IReadOnlyCollection<FaultEvent> faults) => faults.Count == 0
        ? []
        : [.. faults.OrderBy(row => row.Device).ThenBy(row => row.Fault).ThenBy(row => row.Message).ThenBy(row => row.Item)];
}
