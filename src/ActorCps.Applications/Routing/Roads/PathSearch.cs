using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>Dijkstra's search, with buffers that it keeps between calls. Each call replaces the results of the one before.</summary>
internal sealed class PathSearch(RoadNetwork roads)
{
    private readonly PriorityQueue<int, double> frontier = new();
    private readonly int[] settled = new int[roads.Nodes];
    private readonly double[] demand = new double[roads.Nodes];
    private int settledCount;

    /// <summary>For each settled node, the least time from the origin or to the destination; infinite if there is no route.</summary>
    public double[] Times { get; } = new double[roads.Nodes];

    /// <summary>For each settled node but the first, the link by which the search came to it.</summary>
    public int[] ArrivedBy { get; } = new int[roads.Nodes];

    /// <summary>The nodes whose time is final, nearest first.</summary>
    public ReadOnlySpan<int> Settled => settled.AsSpan(0, settledCount);

    public void From(int origin, double[] linkTimes) => Search(roads.Leaving, origin, linkTimes);

    public void To(int destination, double[] linkTimes) => Search(roads.Entering, destination, linkTimes);

    /// <summary>
    /// Searches back only through nodes on routes that take at most <paramref name="detour"/> longer than the best.
    /// </summary>
    public void ToWithin(int destination, double[] linkTimes, double[] timesFromOrigin, double detour) =>
        Search(roads.Entering, destination, linkTimes, before: timesFromOrigin, detour: detour);

    /// <summary>Searches from the origin of these trips only until their destinations are settled.</summary>
    public void Reach(Trip[] trips, double[] linkTimes)
    {
        Search(roads.Leaving, trips[0].Origin, linkTimes, Mark(trips));
        Array.ForEach(trips, trip => demand[trip.Destination] = 0);
    }

    /// <summary>Sends every trip along its shortest path, and sets <paramref name="flows"/> to the demand on each link.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Assign(ReadOnlySpan<Trip[]> tripsByOrigin, double[] linkTimes, double[] flows)
    {
        Array.Clear(flows);
        foreach (var trips in tripsByOrigin)
        {
            Search(roads.Leaving, trips[0].Origin, linkTimes, Mark(trips));

            // A node is settled after the one before it on its path, so in reverse its demand is whole when it is passed back.
            for (var i = settledCount - 1; i > 0; i--)
            {
                var node = settled[i];
                if (demand[node] > 0)
                {
                    flows[ArrivedBy[node]] += demand[node];
                    demand[roads.Links[ArrivedBy[node]].From] += demand[node];
                    demand[node] = 0;
                }
            }

            demand[trips[0].Origin] = 0;
        }
    }

    /// <summary>Puts each trip's demand on its destination, and counts the destinations.</summary>
    private int Mark(Trip[] trips)
    {
        var destinations = 0;
        foreach (var trip in trips)
        {
            destinations += demand[trip.Destination] == 0 ? 1 : 0;
            demand[trip.Destination] += trip.Demand;
        }

        return destinations;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(
        RoadNetwork.Adjacency adjacency, int source, double[] linkTimes, int destinations = -1, double[]? before = null,
        double detour = 0)
    {
        LongWork.ThrowIfAbandoned();
        var times = Times;
        var starts = adjacency.Starts;
        var arcs = adjacency.Arcs;
        Array.Fill(times, double.PositiveInfinity);
        frontier.Clear();
        frontier.Enqueue(source, times[source] = 0);
        for (settledCount = 0; destinations != 0 && frontier.TryDequeue(out var node, out var time);)
        {
            if (time > times[node])
            {
                continue;
            }

            settled[settledCount++] = node;
            destinations -= demand[node] > 0 ? 1 : 0;
            var end = roads.IsPassable[node] || node == source ? starts[node + 1] : 0;
            for (var arc = starts[node]; arc < end; arc++)
            {
                var (link, next) = arcs[arc];
                var arrival = time + linkTimes[link];
                if (arrival < times[next] && (before is null || arrival + before[next] <= before[source] + detour))
                {
                    ArrivedBy[next] = link;
                    frontier.Enqueue(next, times[next] = arrival);
                }
            }
        }
    }
}
