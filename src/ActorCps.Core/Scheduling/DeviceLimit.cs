using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Keeps a device of many items to the blocks that it can send in a round, whatever a policy then grants. Its items of most utility per
/// block stay for as long as they fit, each at the size of its largest encoding.
/// </summary>
internal static class DeviceLimit
{
    /// <summary>The positions of the offers that must go.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static HashSet<int> FindSurplus(ArraySegment<PricedOffer> offers, long mostBlocks)
    {
        HashSet<int> surplus = [];
        var all = offers.AsSpan();
        for (int first = 0, end = 0; first < all.Length; first = end)
        {
            var blocks = 0L;
            for (; end < all.Length && all[end].Device == all[first].Device; end++)
            {
                blocks += all[end].Blocks;
            }

            if (blocks > mostBlocks)
            {
                surplus.UnionWith(SurplusOf(offers, first, end, mostBlocks));
            }
        }

        return surplus;
    }

    private static List<int> SurplusOf(ArraySegment<PricedOffer> offers, int first, int end, long blocksLeft)
    {
        List<int> surplus = [];
        var items = Enumerable.Range(first, end - first).GroupBy(i => offers[i].Item);
        foreach (var item in items.OrderByDescending(item => item.Max(i => offers[i].Utility / offers[i].Blocks)))
        {
            var blocks = item.Max(i => offers[i].Blocks);
            if (blocks <= blocksLeft)
            {
                blocksLeft -= blocks;
            }
            else
            {
                surplus.AddRange(item);
            }
        }

        return surplus;
    }
}
