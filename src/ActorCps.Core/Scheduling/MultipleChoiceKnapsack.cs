namespace ActorCps;

/// <summary>
/// Picks at most one encoding of each item. An item's encodings on the upper convex hull of (blocks, utility) form a
/// chain of upgrades with falling utility per block; taking upgrades by that ratio solves the linear relaxation.
/// </summary>
internal static class MultipleChoiceKnapsack
{
    public static int[] Grant(SchedulingRound round)
    {
        var offers = round.OfferSpan;
        var upgrades = Upgrades(offers);
        var chosen = new int[upgrades.Items];
        Array.Fill(chosen, -1);
        long left = round.Budget;
        foreach (var i in ByRatio(upgrades.Steps))
        {
            TryUpgrade(offers, ref chosen[upgrades.Steps[i].Item], upgrades.Targets[i], ref left);
        }

        // An encoding under the hull is a poor buy, but better than idle blocks.
        for (int i = 0, item = -1; i < offers.Length; i++)
        {
            item += i > 0 && offers[i].IsSameItem(offers[i - 1]) ? 0 : 1;
            TryUpgrade(offers, ref chosen[item], i, ref left);
        }

        return Array.FindAll(chosen, position => position >= 0);
    }

    /// <summary>The optimum of the linear relaxation: no policy within the budget gets more.</summary>
    public static double UpperBound(SchedulingRound round) => round.KnownBound ?? UpperBound(round, round.Budget);

    /// <summary>The same, for another budget.</summary>
    public static double UpperBound(SchedulingRound round, long budget) => Ranking.FractionalBound(
        round.HasAlternatives ? System.Runtime.InteropServices.CollectionsMarshal.AsSpan(Upgrades(round.OfferSpan).Steps) : round.OfferSpan,
        budget);

    /// <summary>The places of the steps, by falling utility per block. Ties keep their order.</summary>
    public static IEnumerable<int> ByRatio(List<PricedOffer> steps) =>
        Enumerable.Range(0, steps.Count).OrderByDescending(i => steps[i].Utility / steps[i].Blocks);

    private static void TryUpgrade(ReadOnlySpan<PricedOffer> offers, ref int held, int target, ref long left)
    {
        var extra = offers[target].Blocks - (held < 0 ? 0 : offers[held].Blocks);
        if (extra <= left && (held < 0 || offers[target].Utility > offers[held].Utility))
        {
            left -= extra;
            held = target;
        }
    }

    /// <summary>Each step holds the blocks and the utility that it adds, and its item's place among all items.</summary>
    public static (List<PricedOffer> Steps, List<int> Targets, int Items) Upgrades(ReadOnlySpan<PricedOffer> offers)
    {
        List<PricedOffer> steps = [];
        List<int> targets = [];
        var item = 0;
        for (int first = 0, end; first < offers.Length; first = end, item++)
        {
            end = first + 1;
            while (end < offers.Length && offers[end].IsSameItem(offers[first]))
            {
                end++;
            }

            var blocks = 0L;
            var utility = 0.0;
            while (Steepest(offers[first..end], blocks, utility) is >= 0 and var next)
            {
                var target = offers[first + next];
                steps.Add(target with { Item = item, Blocks = target.Blocks - blocks, Utility = target.Utility - utility });
                targets.Add(first + next);
                blocks = target.Blocks;
                utility = target.Utility;
            }
        }

        return (steps, targets, item);
    }

    private static int Steepest(ReadOnlySpan<PricedOffer> encodings, long blocks, double utility)
    {
        var best = -1;
        var steepest = 0.0;
        for (var i = 0; i < encodings.Length; i++)
        {
            var slope = encodings[i].Blocks > blocks ? (encodings[i].Utility - utility) / (encodings[i].Blocks - blocks) : 0;
            if (slope > steepest)
            {
                best = i;
                steepest = slope;
            }
        }

        return best;
    }
}
