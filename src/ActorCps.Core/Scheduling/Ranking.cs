using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The greedy walk down a ranking, in linear time. Everything above the first offer that does not fit is granted in
/// any order, so that offer is found by a weighted radix selection, and only the few that fit after it are ordered.
/// </summary>
internal static class Ranking
{
    private const int BucketBits = 10;
    private const int SortBelow = 48;

    public interface IScore
    {
        double Of(in PricedOffer offer, int position);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Grant<TScore>(SchedulingRound round, TScore score)
        where TScore : struct, IScore, allows ref struct
    {
        var offers = round.OfferSpan;
        var keys = Keys(offers, score);
        var granted = ArrayPool<int>.Shared.Rent(offers.Length + 1);
        var waiting = ArrayPool<int>.Shared.Rent(offers.Length + 1);
        int count = 0, waitingCount = 0;

        // Alternatives exclude one another, so with them every offer takes the ordered walk.
        var cut = round.HasAlternatives ? new Cut(0, 0, round.Budget) : FindCut(offers, keys, round.Budget);
        var roomWhenHalting = round.HasAlternatives ? long.MaxValue : 0;
        var room = round.HaltsOnOverflow ? roomWhenHalting : cut.Left;
        for (var i = 0; i < offers.Length; i++)
        {
            var above = cut.IsAbove(keys[i], i);
            granted[count] = waiting[waitingCount] = i;
            count += above ? 1 : 0;
            waitingCount += !above & (offers[i].Blocks <= room) ? 1 : 0;
        }

        if (typeof(TScore) == typeof(ByRatio) && !round.HasAlternatives)
        {
            round.KnownBound = BoundAt(cut, offers, granted.AsSpan(0, count));
        }

        var result = Merge(granted.AsSpan(0, count), WalkOn(round, keys, waiting.AsSpan(0, waitingCount), cut.Left));
        if (result.Length > round.MaxGrants)
        {
            result = FirstOfWalk(result, keys, round.MaxGrants.Value);
        }

        ArrayPool<int>.Shared.Return(waiting);
        ArrayPool<int>.Shared.Return(granted);
        ArrayPool<ulong>.Shared.Return(keys);
        return result;
    }

    /// <summary>The optimum when offers may be granted in part: no policy within the budget gets more. It ignores alternatives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double FractionalBound(ReadOnlySpan<PricedOffer> offers, long budget)
    {
        var keys = Keys(offers, default(ByRatio));
        var cut = FindCut(offers, keys, budget);
        var bound = 0.0;
        for (var i = 0; i < offers.Length; i++)
        {
            bound += offers[i].Utility * (cut.IsAbove(keys[i], i) ? 1 : 0);
        }

        ArrayPool<ulong>.Shared.Return(keys);
        return bound + cut.PartOf(offers);
    }

    /// <summary>The <see cref="FractionalBound"/>, where a walk by ratio has found the cut already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double BoundAt(Cut cut, ReadOnlySpan<PricedOffer> offers, ReadOnlySpan<int> above)
    {
        var bound = 0.0;
        foreach (var position in above)
        {
            bound += offers[position].Utility;
        }

        return bound + cut.PartOf(offers);
    }

    /// <summary>Whole numbers that ascend as the scores descend.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong[] Keys<TScore>(ReadOnlySpan<PricedOffer> offers, TScore score)
        where TScore : struct, IScore, allows ref struct
    {
        var keys = ArrayPool<ulong>.Shared.Rent(offers.Length);
        for (var i = 0; i < offers.Length; i++)
        {
            // Adding 0 turns −0 into +0, so that they tie.
            var value = score.Of(in offers[i], i) + 0.0;
            if (double.IsNaN(value))
            {
                throw NotANumber(offers[i].Device);
            }

            var bits = BitConverter.DoubleToInt64Bits(value);
            keys[i] = (ulong)(bits ^ (~(bits >> 63) & long.MaxValue));
        }

        return keys;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Cut FindCut(ReadOnlySpan<PricedOffer> offers, ulong[] keys, long left)
    {
        var members = ArrayPool<int>.Shared.Rent(offers.Length + 1);
        var count = offers.Length;
        ulong low = ulong.MaxValue, high = 0;
        for (var i = 0; i < count; i++)
        {
            members[i] = i;
            low = Math.Min(low, keys[i]);
            high = Math.Max(high, keys[i]);
        }

        var weights = ArrayPool<long>.Shared.Rent(1 << BucketBits);
        while (count >= SortBelow && low < high)
        {
            var shift = Math.Max(0, 64 - BitOperations.LeadingZeroCount(high - low) - BucketBits);
            weights.AsSpan().Clear();
            foreach (var i in members.AsSpan(0, count))
            {
                weights[(keys[i] - low) >> shift] += offers[i].Blocks;
            }

            ulong bucket = 0;
            for (; bucket < (high - low) >> shift && weights[bucket] <= left; bucket++)
            {
                left -= weights[bucket];
            }

            var kept = 0;
            foreach (var i in members.AsSpan(0, count))
            {
                members[kept] = i;
                kept += (keys[i] - low) >> shift == bucket ? 1 : 0;
            }

            count = kept;
            low = ulong.MaxValue;
            high = 0;
            foreach (var i in members.AsSpan(0, count))
            {
                low = Math.Min(low, keys[i]);
                high = Math.Max(high, keys[i]);
            }
        }

        var rest = members.AsSpan(0, count);
        if (low < high)
        {
            rest.Sort((a, b) => keys[a] != keys[b] ? keys[a].CompareTo(keys[b]) : a - b);
        }

        var next = 0;
        for (; next < count && offers[rest[next]].Blocks <= left; next++)
        {
            left -= offers[rest[next]].Blocks;
        }

        var cut = next < count ? new Cut(keys[rest[next]], rest[next], left) : new Cut(ulong.MaxValue, int.MaxValue, left);
        ArrayPool<long>.Shared.Return(weights);
        ArrayPool<int>.Shared.Return(members);
        return cut;
    }

    /// <summary>The rest of the walk. Each grant leaves less room, so the best that fits is found by a scan of ever fewer offers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<int> WalkOn(SchedulingRound round, ulong[] keys, Span<int> waiting, long left)
    {
        const int ScansBeforeSorting = 8;
        var offers = round.OfferSpan;
        var granted = new List<int>();
        while (!round.HasAlternatives && waiting.Length > 0 && granted.Count < ScansBeforeSorting)
        {
            var best = waiting[0];
            foreach (var i in waiting)
            {
                best = keys[i] < keys[best] ? i : best;
            }

            granted.Add(best);
            left -= offers[best].Blocks;
            var kept = 0;
            foreach (var i in waiting)
            {
                waiting[kept] = i;
                kept += (i != best) & (offers[i].Blocks <= left) ? 1 : 0;
            }

            waiting = waiting[..kept];
        }

        waiting.Sort((a, b) => keys[a] != keys[b] ? keys[a].CompareTo(keys[b]) : a - b);
        var served = new HashSet<long>();
        foreach (var i in waiting)
        {
            var item = ((long)offers[i].Device << 32) | (uint)offers[i].Item;
            if (offers[i].Blocks <= left && served.Add(item))
            {
                granted.Add(i);
                left -= offers[i].Blocks;
            }
            else if (round.HaltsOnOverflow && !served.Contains(item))
            {
                break;
            }
        }

        granted.Sort();
        return granted;
    }

    /// <summary>No grant depends on a later one, so a walk that stops early has made the first grants of the whole walk.</summary>
    private static int[] FirstOfWalk(int[] granted, ulong[] keys, int count) =>
        [.. granted.OrderBy(position => keys[position]).Take(count).Order()];

    private static int[] Merge(ReadOnlySpan<int> many, List<int> few)
    {
        var merged = new int[many.Length + few.Count];
        var rest = merged.AsSpan();
        foreach (var position in few)
        {
            var before = ~many.BinarySearch(position);
            many[..before].CopyTo(rest);
            rest[before] = position;
            many = many[before..];
            rest = rest[(before + 1)..];
        }

        many.CopyTo(rest);
        return merged;
    }

    private static ArgumentException NotANumber(int device) => new($"the score of device {device} is not a number");

    public readonly struct ByRatio : IScore
    {
        public double Of(in PricedOffer offer, int position) => offer.Utility / offer.Blocks;
    }

    public readonly struct ByFunction(Func<PricedOffer, double> score) : IScore
    {
        public double Of(in PricedOffer offer, int position) => score(offer);
    }

    /// <summary>Scores that are worked out beforehand, one for each offer.</summary>
    public readonly ref struct ByTable(ReadOnlySpan<double> scores) : IScore
    {
        private readonly ReadOnlySpan<double> scores = scores;

        public double Of(in PricedOffer offer, int position) => scores[position];
    }

    /// <summary>The first offer of the ranking that does not fit, and the blocks left when the walk gets there.</summary>
    private readonly record struct Cut(ulong Key, int Position, long Left)
    {
        /// <summary>The utility of the part of that offer which would fit.</summary>
        public double PartOf(ReadOnlySpan<PricedOffer> offers) =>
            Position < offers.Length ? offers[Position].Utility * Left / offers[Position].Blocks : 0;

        public bool IsAbove(ulong key, int position) => (key < Key) | ((key == Key) & (position < Position));
    }
}
