namespace ActorCps.Applications;

/// <summary>Roads, and the trips that can be made on them.</summary>
internal sealed class City
{
    private readonly Lazy<(Trip[][] ByOrigin, double Unreachable)> trips;

    /// <param name="roads">The network.</param>
    /// <param name="wanted">The trips; a node of −1 is one that no link touches.</param>
    public City(RoadNetwork roads, Trip[] wanted) => (Roads, trips) = (roads, new(() => Sort(roads, wanted)));

    public RoadNetwork Roads { get; }

    /// <summary>
    /// The trips that have a route, in groups of one origin. Only the operator asks, so only it pays for the searches.
    /// </summary>
    public Trip[][] TripsByOrigin => trips.Value.ByOrigin;

    /// <summary>The demand of the trips that have no route. No reading changes that, so they are left out of the goal.</summary>
    public double UnreachableDemand => trips.Value.Unreachable;

    private static (Trip[][], double) Sort(RoadNetwork roads, Trip[] wanted)
    {
        var search = new PathSearch(roads);
        var times = new double[roads.Links.Length];
        List<Trip[]> byOrigin = [];
        var unreachable = 0.0;
        var groups = wanted.GroupBy(trip => trip.Origin).ToList();
        foreach (var (i, group) in groups.Index())
        {
            LongWork.ShowProgress("finding routes", i + 1, groups.Count);
            if (group.Key >= 0)
            {
                search.From(group.Key, times);
            }

            var hasRoute = group.ToLookup(trip =>
                trip is { Origin: >= 0, Destination: >= 0 } && double.IsFinite(search.Times[trip.Destination]));
            unreachable += hasRoute[false].Sum(trip => trip.Demand);
            byOrigin.AddRange(hasRoute.Contains(true) ? [[.. hasRoute[true]]] : []);
        }

        return ([.. byOrigin], unreachable);
    }
}

/// <summary>So many vehicles from one node to another.</summary>
internal readonly record struct Trip(int Origin, int Destination, double Demand);
