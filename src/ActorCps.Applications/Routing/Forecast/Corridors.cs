using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// Plans routes together with the readings along them. A reading turns a link's worst time into its mean, for everyone on
/// it, and costs its blocks at a price. Origins take turns to reroute, each paying only the part of a reading that the
/// others' savings leave unpaid, so trips gather on shared roads whose channels are good this round.
/// </summary>
internal sealed class Corridors
{
    private readonly City city;
    private readonly Traffic traffic;
    private readonly PathSearch search;
    private readonly double meanDemand;
    private readonly double[] blocks;
    private readonly double[] flows;
    private readonly double[] ownFlows;
    private readonly double[] costs;
    private readonly List<(int Link, double Flow)>[] routes;

    public Corridors(City city, Traffic traffic, ReadOnlySpan<PricedOffer> offers)
    {
        var links = traffic.Best.Length;
        this.city = city;
        this.traffic = traffic;
        search = new(city.Roads);
        blocks = new double[links];
        flows = new double[links];
        ownFlows = new double[links];
        costs = new double[links];
        meanDemand = city.TripsByOrigin.SelectMany(trips => trips).Select(trip => trip.Demand).DefaultIfEmpty().Average();
        routes = [.. city.TripsByOrigin.Select(_ => new List<(int, double)>())];
        foreach (var offer in offers)
        {
            blocks[offer.Device] = offer.Blocks;
        }
    }

    /// <summary>The mean time that a reading of the link saves on the planned routes.</summary>
    public double Saving(int link) => Math.Max(0, flows[link]) * traffic.Range(link) / 2;

    /// <param name="price">The time that a block must save to be worth spending.</param>
    /// <param name="heat">Each reading's price is shaken by up to this share, so that groups of trips can leave a poor corridor.</param>
    /// <param name="jitter">The draws for that.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reroute(double price, double heat, RandomStream jitter)
    {
        var prices = Array.ConvertAll(blocks, count => count * price * jitter.Uniform(1 - heat, 1 + heat));
        for (var origin = 0; origin < routes.Length; origin++)
        {
            Array.Clear(ownFlows);
            foreach (var (link, flow) in routes[origin])
            {
                flows[link] -= ownFlows[link] = flow;
            }

            for (var link = 0; link < costs.Length; link++)
            {
                var unpaid = Math.Max(0, prices[link] - Saving(link)) / Math.Max(meanDemand, ownFlows[link]);
                costs[link] = traffic.Worst[link] - (blocks[link] > 0 ? Math.Max(0, (traffic.Range(link) / 2) - unpaid) : 0);
            }

            search.Assign(city.TripsByOrigin.AsSpan(origin, 1), costs, ownFlows);
            routes[origin].Clear();
            for (var link = 0; link < costs.Length; link++)
            {
                if (ownFlows[link] > 0)
                {
                    routes[origin].Add((link, ownFlows[link]));
                    flows[link] += ownFlows[link];
                }
            }
        }
    }
}
