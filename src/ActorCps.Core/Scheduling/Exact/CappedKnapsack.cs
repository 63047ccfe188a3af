namespace ActorCps;

/// <summary>The knapsack's optimum under a cap on the number of grants: Bellman's table, with a second dimension for that number.</summary>
internal static class CappedKnapsack
{
    /// <summary>The table keeps a byte for each of its entries.</summary>
    private const long MostEntries = 400_000_000;

    /// <summary>The positions to grant, ascending; null if the table would be too large.</summary>
    public static int[]? Solve(SchedulingRound round, int cap)
    {
        var offers = round.Offers;
        var items = Enumerable.Range(0, offers.Count)
            .Where(position => offers[position].Utility > 0)
            .GroupBy(position => (offers[position].Device, offers[position].Item))
            .Select(item => item.ToArray())
            .ToArray();

        // If the best offers of the best items fit the blocks, nothing can beat them.
        int[] best = [.. items.Select(item => item.MaxBy(i => offers[i].Utility)).OrderByDescending(i => offers[i].Utility).Take(cap)];
        if (best.Sum(position => offers[position].Blocks) <= round.Budget)
        {
            return [.. best.Order()];
        }

        var entries = (double)items.Length * (cap + 1) * (round.Budget + 1);
        return entries > MostEntries || items.Any(item => item.Length > byte.MaxValue) ? null : ByTable(offers, items, cap, round.Budget);
    }

    private static int[] ByTable(IReadOnlyList<PricedOffer> offers, int[][] items, int cap, int budget)
    {
        // most[g·width + b] is the most utility within g grants and b blocks. A choice is an item's offer from 1, or 0 for none.
        var width = budget + 1;
        var most = new double[(cap + 1) * width];
        var choices = new byte[items.Length][];
        foreach (var (i, item) in items.Index())
        {
            LongWork.ThrowIfAbandoned();
            choices[i] = new byte[most.Length];
            for (var grants = cap; grants > 0; grants--)
            {
                foreach (var (choice, position) in item.Index())
                {
                    var offer = offers[position];
                    for (var blocks = offer.Blocks; blocks <= budget; blocks++)
                    {
                        var with = most[((grants - 1) * width) + blocks - offer.Blocks] + offer.Utility;
                        var entry = (grants * width) + blocks;
                        if (with > most[entry])
                        {
                            most[entry] = with;
                            choices[i][entry] = (byte)(choice + 1);
                        }
                    }
                }
            }
        }

        var granted = new List<int>();
        long at = most.Length - 1;
        for (var i = items.Length - 1; i >= 0; i--)
        {
            if (choices[i][at] > 0)
            {
                granted.Insert(0, items[i][choices[i][at] - 1]);
                at -= width + offers[granted[0]].Blocks;
            }
        }

        return [.. granted];
    }
}
