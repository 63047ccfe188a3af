namespace ActorCps.Core.Tests;

/// <summary>Random rounds, and slow but plain ways to solve them.</summary>
internal static class Knapsacks
{
    /// <summary>Utilities are real, tied, zero, or tied to the size, which is what makes a knapsack hard.</summary>
    public static SchedulingRound Draw(Random random, int items, int encodings = 1, bool halts = false)
    {
        var (kind, largest) = (random.Next(6), random.Next(3) switch { 0 => 4, 1 => 20, _ => 300 });
        var budget = random.Next(1 + (items * largest / 2));
        double Utility(int blocks) => kind switch
        {
            0 => random.NextDouble(),
            1 => random.Next(3),
            2 => blocks * 0.1,
            3 => blocks + 2.5,
            4 => blocks + random.NextDouble(),
            _ => Math.Pow(10, random.Next(-5, 5)) * random.NextDouble(),
        };

        var offers =
            from item in Enumerable.Range(0, items)
            from encoding in Enumerable.Range(0, random.Next(1, encodings + 1))
            let blocks = random.Next(1, largest + 1)
            where blocks <= budget
            select new PricedOffer(item / 2, item % 2, encoding, Bits: 1, Utility(blocks), Gain: random.Next(8), blocks);
        return new(offers, budget) { HaltsOnOverflow = halts };
    }

    public static SchedulingRound Of(int budget, IEnumerable<(double Utility, long Blocks)> offers) =>
        new(offers.Select((offer, device) => new PricedOffer(device, 0, 0, 1, offer.Utility, 1, offer.Blocks)), budget);

    /// <summary>The summed utility of grants, which must keep to the budget and name no item twice.</summary>
    public static double Worth(SchedulingRound round, IEnumerable<int> grants)
    {
        var granted = grants.Select(position => round.Offers[position]).ToArray();
        Assert.InRange(granted.Sum(offer => offer.Blocks), 0, round.Budget);
        Assert.Equal(granted.Length, granted.DistinctBy(offer => (offer.Device, offer.Item)).Count());
        return granted.Sum(offer => offer.Utility);
    }

    public static double BruteForce(SchedulingRound round)
    {
        var items = Items(round);
        double Best(int item, long left) => item == items.Length ? 0 : items[item]
            .Where(offer => offer.Blocks <= left)
            .Select(offer => offer.Utility + Best(item + 1, left - offer.Blocks))
            .Append(Best(item + 1, left))
            .Max();
        return Best(0, round.Budget);
    }

    /// <summary>
    /// The linear relaxation's optimum by duality: the least, over all prices of a block at which it can bend, of the dual.
    /// </summary>
    public static double Relaxation(SchedulingRound round)
    {
        var items = Items(round);
        var prices = items.SelectMany(item =>
            from a in item
            from b in item.Append(default)
            where a.Blocks > b.Blocks && a.Utility > b.Utility
            select (a.Utility - b.Utility) / (a.Blocks - b.Blocks));
        return prices.Append(0).Min(price =>
            (price * round.Budget) + items.Sum(item => Math.Max(0, item.Max(offer => offer.Utility - (price * offer.Blocks)))));
    }

    public static void AssertClose(double expected, double actual) =>
        Assert.Equal(expected, actual, 1e-11 * Math.Max(1e-3, expected));

    private static PricedOffer[][] Items(SchedulingRound round) =>
        [.. round.Offers.GroupBy(offer => (offer.Device, offer.Item)).Select(item => item.ToArray())];
}
