using Akka.Actor;

namespace ActorCps.Actors;

// What an operator hears from its placement: the child that finds it base stations and groups, here or in a cluster.

/// <summary>Every base station and group is there. It comes again after each <see cref="PlacementBroken"/>.</summary>
internal sealed record Placed(IActorRef[] Stations, IActorRef[] Groups);

/// <summary>One of them has gone or moved, and its state with it.</summary>
internal sealed record PlacementBroken;

/// <summary>They cannot be placed, and the wait for it is over.</summary>
internal sealed record PlacementGivenUp(string Reason);

/// <summary>Something happened to a node: a row of events.csv.</summary>
/// <param name="Event">"joined", "left", "lost", "refused" or "rewound"; or "waiting", which is only for the terminal.</param>
/// <param name="Node">Its address.</param>
/// <param name="Detail">Its roles, or the reason.</param>
internal sealed record NodeEvent(string Event, string Node, string Detail)
{
    /// <summary>The groups that went down with a lost node.</summary>
    public int[] LostGroups { get; init; } = [];

    /// <summary>True if a worker has joined, so that absent devices are back.</summary>
    public bool BringsWorker { get; init; }
}
