using MemoryPack;

namespace ActorCps.Actors;

/// <summary>A <see cref="Checkpoint"/> in a form that can cross the wire. It shares the states, which may be megabytes.</summary>
[MemoryPackable]
internal sealed partial record CheckpointTaken(
    int Round,
    byte[] Operator,
    byte[] History,
    byte[][] Devices,
    ReceiptEntry[] Receipts,
    Absence[] Absences,
    byte[][] Policies,
    byte[][] Radios,
    byte[] Network,
    bool IsFinal) : IWireMessage
{
    public static CheckpointTaken Of(Checkpoint checkpoint) => new(
        checkpoint.Round,
        checkpoint.Operator,
        checkpoint.History,
        checkpoint.Devices,
        checkpoint.Receipts,
        checkpoint.Absences,
        Array.ConvertAll(checkpoint.Stations, station => station.Policy),
        Array.ConvertAll(checkpoint.Stations, station => station.Radio),
        checkpoint.Network,
        checkpoint.IsFinal);

    public Checkpoint ToCheckpoint() => new(Round, Operator, History, Devices, Receipts, Absences)
    {
        Stations = [.. Policies.Zip(Radios, (policy, radio) => new StationState(policy, radio))],
        Network = Network,
        IsFinal = IsFinal,
    };
}
