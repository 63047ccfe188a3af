namespace ActorCps.Data;

/// <summary>A road network and its trips. Nodes count from 0, and times are in the file's unit.</summary>
public sealed class RoadData
{
    internal RoadData(RoadLink[] links, bool[] isPassable, RoadTrip[] trips)
    {
        Links = links;
        IsPassable = isPassable;
        Trips = trips;
    }

    /// <summary>The directed links in the file's order.</summary>
    public IReadOnlyList<RoadLink> Links { get; }

    /// <summary>For each node, whether a route may pass through it.</summary>
    public IReadOnlyList<bool> IsPassable { get; }

    /// <summary>The demand between different nodes.</summary>
    public IReadOnlyList<RoadTrip> Trips { get; }
}

/// <summary>A directed link.</summary>
/// <param name="From">The node where it starts, from 0.</param>
/// <param name="To">The node where it ends.</param>
/// <param name="Time">Its free-flow time; infinite if it is closed.</param>
public sealed record RoadLink(int From, int To, double Time);

/// <summary>The traffic between two nodes.</summary>
/// <param name="Origin">The node where it starts, from 0; −1 for one that the file counts but no link touches.</param>
/// <param name="Destination">The node where it ends, likewise.</param>
/// <param name="Demand">How much there is, in the file's unit.</param>
public sealed record RoadTrip(int Origin, int Destination, double Demand);
