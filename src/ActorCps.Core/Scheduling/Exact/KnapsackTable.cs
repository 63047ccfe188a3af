using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Bellman's table, for rounds in which bounds prune nothing: its time is offers × budget whatever the utilities are.
/// Only last rows are kept. Those of the two halves of the offers show how the optimum splits the budget between them,
/// and each half is then solved alone, which doubles the time and takes three rows of memory.
/// </summary>
internal static class KnapsackTable
{
    public const int MostBlocks = 4_000_000;

    /// <summary>The positions to grant, ascending.</summary>
    public static int[] Solve(SchedulingRound round)
    {
        List<int> granted = [];
        Solve(round.OfferSpan, 0, round.Budget, [.. Enumerable.Range(0, 3).Select(_ => new double[round.Budget + 1])], granted);
        return [.. granted];
    }

    private static void Solve(ReadOnlySpan<PricedOffer> offers, int first, int budget, double[][] rows, List<int> granted)
    {
        if (offers.IsEmpty || budget == 0)
        {
            return;
        }

        if (offers[0].IsSameItem(offers[^1]))
        {
            var best = -1;
            var utility = 0.0;
            for (var i = 0; i < offers.Length; i++)
            {
                (best, utility) = offers[i].Blocks <= budget && offers[i].Utility > utility
                    ? (i, offers[i].Utility)
                    : (best, utility);
            }

            granted.AddRange(best < 0 ? [] : [first + best]);
            return;
        }

        var middle = offers.Length / 2;
        var step = offers[middle].IsSameItem(offers[0]) ? 1 : -1;
        while (offers[middle].IsSameItem(offers[middle - 1]))
        {
            middle += step;
        }

        var (left, right) = (rows[0], rows[1]);
        Fill(offers[..middle], left.AsSpan(0, budget + 1), rows[2]);
        Fill(offers[middle..], right.AsSpan(0, budget + 1), rows[2]);
        var share = Enumerable.Range(0, budget + 1).MaxBy(blocks => left[blocks] + right[budget - blocks]);
        Solve(offers[..middle], first, share, rows, granted);
        Solve(offers[middle..], first + middle, budget - share, rows, granted);
    }

    /// <summary>Sets <c>row[b]</c> to the most utility that these offers give within b blocks.</summary>
    private static void Fill(ReadOnlySpan<PricedOffer> offers, Span<double> row, Span<double> before)
    {
        row.Clear();
        for (var i = 0; i < offers.Length; i++)
        {
            LongWork.ThrowIfAbandoned();
            // The encodings of one item all build on the row as it was before the first of them.
            var follows = i > 0 && offers[i].IsSameItem(offers[i - 1]);
            var leads = i + 1 < offers.Length && offers[i].IsSameItem(offers[i + 1]);
            if (leads && !follows)
            {
                row.CopyTo(before);
            }

            if (offers[i].Blocks < row.Length)
            {
                Improve(row[(int)offers[i].Blocks..], follows ? before : row, offers[i].Utility);
            }
        }
    }

    /// <summary>From the top down, so that the source may be the same row, lower down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Improve(Span<double> target, ReadOnlySpan<double> source, double utility)
    {
        var end = target.Length;
        for (; end >= Vector<double>.Count; end -= Vector<double>.Count)
        {
            var at = end - Vector<double>.Count;
            var with = new Vector<double>(source[at..end]) + new Vector<double>(utility);
            Vector.MaxNative(new Vector<double>(target[at..end]), with).CopyTo(target[at..end]);
        }

        while (end-- > 0)
        {
            target[end] = Math.Max(target[end], source[end] + utility);
        }
    }
}
