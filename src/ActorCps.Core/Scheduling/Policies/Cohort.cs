namespace ActorCps;

/// <summary>What the policies share that come from federated learning, where a fixed number of devices is chosen for each round.</summary>
internal static class Cohort
{
    /// <summary>That number: the cap on the grants, or as many offers of the median size as fit the budget, if that is fewer.</summary>
    public static int Size(SchedulingRound round)
    {
        long[] blocks = [.. round.Offers.Select(offer => offer.Blocks).Order()];
        var fitting = blocks.Length == 0 ? 0 : Math.Min(blocks.Length, round.Budget / blocks[blocks.Length / 2]);
        return (int)Math.Max(1, Math.Min(fitting, round.MaxGrants ?? int.MaxValue));
    }

    /// <summary>Draws all of the items without replacement, each with a chance in proportion to its weight.</summary>
    public static int[] Draw(IEnumerable<int> items, Func<int, double> weightOf, RandomStream stream)
    {
        // Of exponential clocks with these rates, each is the next to ring with just that chance.
        (int Item, double Rings)[] clocks = [.. items.Select(item => (item, stream.Exponential() / weightOf(item)))];
        return [.. clocks.OrderBy(clock => clock.Rings).Select(clock => clock.Item)];
    }

    /// <summary>Walks these positions of the offers in turn, and grants each that still fits. No other offer is granted.</summary>
    public static IEnumerable<int> GrantInOrder(SchedulingRound round, IEnumerable<int> order)
    {
        (int Position, double Score)[] listed =
            [.. order.Distinct().Select((position, turn) => (position, 1.0 / (turn + 1))).OrderBy(entry => entry.position)];
        var among = round.WithOffers(Array.ConvertAll(listed, entry => round.Offers[entry.Position]));
        return among.GrantByScores(Array.ConvertAll(listed, entry => entry.Score)).Select(place => listed[place].Position);
    }
}
