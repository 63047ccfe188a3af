using Akka.Actor;
using MemoryPack;

namespace ActorCps.Actors;

// Between the placement of a run whose devices are spread, and each node's share of it.

/// <summary>Asks a node to get ready for a run.</summary>
[MemoryPackable]
internal sealed partial record Enlist(int Run, RunOrder Order) : IWireMessage;

/// <summary>A node is ready; or it is not, and says why.</summary>
[MemoryPackable]
internal sealed partial record Enlisted(string? Refusal) : IWireMessage;

/// <summary>These groups and cells, and no others, are the node's from now on. The turn goes up each time that they are dealt.</summary>
[MemoryPackable]
internal sealed partial record HostParts(int Turn, int[] Groups, int[] Cells) : IWireMessage;

/// <summary>The actors of those, in the same order.</summary>
[MemoryPackable]
internal sealed partial record PartsHosted(
    HostParts Dealt, [property: MemoryPackAllowSerialize] IActorRef[] Groups, [property: MemoryPackAllowSerialize] IActorRef[] Stations)
    : IWireMessage;

/// <summary>The user's code hangs on a node.</summary>
[MemoryPackable]
internal sealed partial record UserCodeHung(string Reason) : IWireMessage;
