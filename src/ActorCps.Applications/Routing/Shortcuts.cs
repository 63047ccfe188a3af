using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// Δ for each link (m, n): the expected sum over trips (o, t) of <c>demand · max(0, d(o,t) − d(o,m) − time − d(n,t))</c>, with d
/// the shortest time when every link is at its worst. With the time uniform from best to worst, and a margin s by which the
/// link at its best beats the trip's route, the expectation is <c>s² / (2·(worst − best))</c>.
/// </summary>
internal static class Shortcuts
{
    /// <summary>Times to destinations are held for this many pairs of node and destination at once.</summary>
    private const int MostCells = 1 << 23;

    public static double[] ExpectedSavings(City city, Traffic traffic, int mostCells = MostCells)
    {
        var roads = city.Roads;
        var search = new PathSearch(city.Roads);
        var savings = new double[roads.Links.Length];
        var destinations = city.TripsByOrigin.SelectMany(trips => trips).Select(trip => trip.Destination).Distinct();
        var batches = destinations.Chunk(Math.Max(1, mostCells / roads.Nodes)).ToList();
        foreach (var (i, batch) in batches.Index())
        {
            LongWork.ShowProgress("valuing links", i + 1, batches.Count);
            var timesTo = batch.ToDictionary(destination => destination, destination =>
            {
                search.To(destination, traffic.Worst);
                return search.Times.Select((time, node) =>
                    roads.IsPassable[node] || node == destination ? time : double.PositiveInfinity).ToArray();
            });

            foreach (var trips in city.TripsByOrigin.Where(trips => trips.Any(trip => timesTo.ContainsKey(trip.Destination))))
            {
                search.From(trips[0].Origin, traffic.Worst);
                var links = Promising(roads, traffic, trips[0].Origin, search.Times);
                foreach (var trip in trips.Where(trip => timesTo.ContainsKey(trip.Destination)))
                {
                    AddSquaredMargins(links, search.Times[trip.Destination], timesTo[trip.Destination], trip.Demand, savings);
                }
            }
        }

        return [.. savings.Select((sum, link) => traffic.Range(link) > 0 ? sum / (2 * traffic.Range(link)) : 0)];
    }

    /// <summary>A link that at its best does not reach its own end sooner shortens no trip from this origin.</summary>
    private static (int Link, int End, double Arrival)[] Promising(RoadNetwork roads, Traffic traffic, int origin, double[] times) =>
    [
        .. roads.Links.Index()
            .Where(link => link.Item.IsOpen && (roads.IsPassable[link.Item.From] || link.Item.From == origin))
            .Select(link => (link.Index, End: link.Item.To, Arrival: times[link.Item.From] + traffic.Best[link.Index]))
            .Where(link => link.Arrival < times[link.End]),
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddSquaredMargins((int, int, double)[] links, double tripTime, double[] timesTo, double demand, double[] sums)
    {
        foreach (var (link, end, arrival) in links)
        {
            if (tripTime - arrival - timesTo[end] is > 0 and var margin)
            {
                sums[link] += demand * margin * margin;
            }
        }
    }
}
