namespace ActorCps;

/// <summary>
/// Greedy grants for the most summed utility. Where only blocks are scarce that is by utility per block. Under a cap on the grants
/// an offer also takes one of those, so several weightings of the two are tried, and the best is kept.
/// </summary>
internal static class BestBuy
{
    private const int Weightings = 8;

    public static int[] Grant(SchedulingRound round)
    {
        var byBlocks = round.HasAlternatives ? MultipleChoiceKnapsack.Grant(round) : Ranking.Grant(round, default(Ranking.ByRatio));
        if (round.MaxGrants is not { } cap || byBlocks.Length < cap)
        {
            return byBlocks;
        }

        // Ties go to the earlier weighting, which spends fewer blocks.
        return Enumerable.Range(0, Weightings + 1)
            .Select(step => GrantWeighted(round, cap, grantsWeight: (double)step / Weightings))
            .MaxBy(granted => granted.Sum(position => round.Offers[position].Utility))!;
    }

    private static int[] GrantWeighted(SchedulingRound round, int cap, double grantsWeight)
    {
        var blocksWeight = (1 - grantsWeight) / round.Budget;
        int[] granted = [.. round.GrantByRank(offer => offer.Utility / ((blocksWeight * offer.Blocks) + (grantsWeight / cap)))];
        return round.HasAlternatives ? BestEncodings(round, granted) : granted;
    }

    /// <summary>Spends the whole budget on the chosen items.</summary>
    private static int[] BestEncodings(SchedulingRound round, int[] granted)
    {
        var offers = round.Offers;
        var items = granted.Select(position => (offers[position].Device, offers[position].Item)).ToHashSet();
        int[] positions = [.. Enumerable.Range(0, offers.Count).Where(i => items.Contains((offers[i].Device, offers[i].Item)))];
        var among = round.WithOffers(Array.ConvertAll(positions, position => offers[position]));
        return Array.ConvertAll(MultipleChoiceKnapsack.Grant(among), place => positions[place]);
    }
}
