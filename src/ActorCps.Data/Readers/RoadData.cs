namespace ActorCps.Data;

/// <summary>A road network and its trips. Nodes count from 0, and times are in the file's unit.</summary>
public sealed class RoadData
{
    internal RoadData(IReadOnlyList<(int, int, double)> links, bool[] isPassable, (int, int, double)[] trips)
    {
        Links = links;
        IsPassable = isPassable;
        Trips = trips;
    }

    /// <summary>The directed links in the file's order, each with its free-flow time. That of a closed link is infinite.</summary>
    public IReadOnlyList<(int From, int To, double Time)> Links { get; }

    /// <summary>For each node, whether a route may pass through it.</summary>
    public IReadOnlyList<bool> IsPassable { get; }

    /// <summary>The demand between different nodes.</summary>
    public IReadOnlyList<(int Origin, int Destination, double Demand)> Trips { get; }
}
