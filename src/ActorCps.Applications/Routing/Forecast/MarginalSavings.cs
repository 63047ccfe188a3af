using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The expected saving from each link's reading, given the times of all other links. A trip takes a link while its time is
/// below a threshold h, so the reading saves <c>(h − best)² / (2·(worst − best))</c>. Off the trip's route, h is the time at which
/// the link would draw level. On it, h is where the best detour would, which is sought among the links that run beside it.
/// </summary>
internal sealed class MarginalSavings(City city, Traffic traffic)
{
    private readonly RoadNetwork roads = city.Roads;
    private readonly PathSearch forward = new(city.Roads);
    private readonly PathSearch backward = new(city.Roads);
    private readonly double[] savings = new double[traffic.Best.Length];
    private readonly bool[] isOnRoute = new bool[traffic.Best.Length];
    private readonly List<(int Link, double Midway)> route = [];
    private readonly List<(double Start, double End, double Delay)> detours = [];

    /// <summary>A detour longer than this changes few thresholds, and is not sought.</summary>
    private readonly double longestDetour = 2 * Enumerable.Range(0, traffic.Best.Length).Average(traffic.Range);

    /// <summary>By link. The array is used again by the next call.</summary>
    public double[] Given(double[] times)
    {
        Array.Clear(savings);
        foreach (var trips in city.TripsByOrigin)
        {
            forward.Reach(trips, times);
            foreach (var trip in trips)
            {
                backward.ToWithin(trip.Destination, times, forward.Times, longestDetour);
                Add(trip, times);
            }
        }

        return savings;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Trip trip, double[] times)
    {
        var from = forward.Times;
        var to = backward.Times;
        var entering = roads.Entering;
        route.Clear();
        detours.Clear();
        for (var node = trip.Destination; node != trip.Origin; node = roads.Links[route[^1].Link].From)
        {
            var link = forward.ArrivedBy[node];
            route.Add((link, from[node] - (times[link] / 2)));
            isOnRoute[link] = true;
        }

        foreach (var node in backward.Settled)
        {
            var end = roads.IsPassable[node] || node == trip.Destination ? entering.Starts[node + 1] : 0;
            for (var arc = entering.Starts[node]; arc < end; arc++)
            {
                var (link, start) = entering.Arcs[arc];
                if (!isOnRoute[link] && (roads.IsPassable[start] || start == trip.Origin))
                {
                    var delay = Math.Max(0, from[start] + times[link] + to[node] - from[trip.Destination]);
                    savings[link] += trip.Demand * Saving(link, times[link] - delay);
                    if (delay < longestDetour && from[start] < from[node])
                    {
                        detours.Add((from[start], from[node], delay));
                    }
                }
            }
        }

        foreach (var (link, midway) in route)
        {
            var least = double.PositiveInfinity;
            foreach (var (start, end, delay) in detours)
            {
                least = start <= midway && midway < end && delay < least ? delay : least;
            }

            savings[link] += trip.Demand * Saving(link, Math.Min(traffic.Worst[link], times[link] + least));
            isOnRoute[link] = false;
        }
    }

    private double Saving(int link, double threshold) =>
        threshold - traffic.Best[link] is > 0 and var margin && traffic.Range(link) > 0
            ? margin * margin / (2 * traffic.Range(link))
            : 0;
}
