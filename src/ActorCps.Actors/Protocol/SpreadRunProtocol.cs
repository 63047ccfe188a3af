using Akka.Actor;
using MemoryPack;

namespace ActorCps.Actors;

// Between the placement of a run whose devices are spread, and each node's share of it.

/// <summary>Asks a node to get ready for a run.</summary>
[MemoryPackable]
internal sealed partial record Enlist(int Run, RunOrder Order) : IWireMessage;

/// <summary>A node is ready, with a base station if that is its role; or it is not, and says why.</summary>
[MemoryPackable]
internal sealed partial record Enlisted(string? Refusal, [property: MemoryPackAllowSerialize] IActorRef? Station) : IWireMessage;

/// <summary>These groups, and no others, are the node's from now on. The turn goes up each time that the groups are dealt out.</summary>
[MemoryPackable]
internal sealed partial record HostGroups(int Turn, int[] Groups) : IWireMessage;

[MemoryPackable]
internal sealed partial record GroupsHosted(int Turn, int[] Groups, [property: MemoryPackAllowSerialize] IActorRef[] Actors) : IWireMessage;

/// <summary>The user's code hangs on a node.</summary>
[MemoryPackable]
internal sealed partial record UserCodeHung(string Reason) : IWireMessage;
