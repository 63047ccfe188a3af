using Akka.Actor;
using MemoryPack;

namespace ActorCps.Actors;

// How the operator starts an attempt, saves it and hears of its failure.

/// <summary>Starts the base stations, from a checkpoint's states or from nothing.</summary>
/// <param name="Stamp">The attempt, and the last round that is done.</param>
/// <param name="Groups">Every group.</param>
/// <param name="CellOf">Each device's cell; empty where there is only one.</param>
/// <param name="States">Each cell's state; empty before round 1.</param>
[MemoryPackable]
internal sealed partial record Configure(
    Stamp Stamp, [property: MemoryPackAllowSerialize] IActorRef[] Groups, short[] CellOf, StationSnapshot[] States) : IWireMessage;

/// <summary>Starts a group in the same way. The cells and the states are those of its own devices.</summary>
[MemoryPackable]
internal sealed partial record RestoreGroup(
    Stamp Stamp, [property: MemoryPackAllowSerialize] IActorRef[] Stations, short[] CellOf, byte[][] Devices) : IWireMessage;

/// <summary>Asks a base station or a group for its state.</summary>
[MemoryPackable]
internal sealed partial record TakeSnapshot(Stamp Stamp) : IWireMessage;

[MemoryPackable]
internal sealed partial record StationSnapshot(Stamp Stamp, int Cell, byte[] Policy, byte[] Radio) : IWireMessage;

[MemoryPackable]
internal sealed partial record GroupSnapshot(Stamp Stamp, int Group, byte[][] Devices, ReceiptEntry[] Unheard) : IWireMessage;

/// <summary>An invariant broke or user code threw. It goes to the operator, which ends the run.</summary>
[MemoryPackable]
internal sealed partial record Failed(string Reason) : IWireMessage
{
    /// <inheritdoc cref="RunFailedException.SpoilsLaterRuns"/>
    public bool SpoilsLaterRuns { get; init; }

    /// <summary>It stays in its process: no exception is built from the wire.</summary>
    [MemoryPackIgnore]
    public Exception? Cause { get; init; }

    public static Failed Of(RunFailedException failure) =>
        new(failure.Message) { Cause = failure.InnerException, SpoilsLaterRuns = failure.SpoilsLaterRuns };

    public RunFailedException ToException() => new(Reason, Cause) { SpoilsLaterRuns = SpoilsLaterRuns };
}
