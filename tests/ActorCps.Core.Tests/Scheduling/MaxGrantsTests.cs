namespace ActorCps.Core.Tests;

public sealed class MaxGrantsTests
{
    [Fact]
    public void Every_policy_but_a_bound_keeps_to_the_cap() => Seeded.Check(200, random =>
    {
        var round = AnyRound(random);
        foreach (var policy in BuiltInPolicies.All.Where(policy => !policy.IsBound))
        {
            var started = policy.Start(ReaderContextFor(devices: 8));
            Assert.InRange(GrantCheck.Decide(started, policy.Name, round).Length, 0, round.MaxGrants!.Value);
        }
    });

    [Fact]
    public void Exact_finds_the_best_of_all_sets_within_both_limits() => Seeded.Check(300, random =>
    {
        var round = AnyRound(random);
        var offers = round.Offers;
        var best = Enumerable.Range(0, 1 << offers.Count)
            .Select(set => offers.Where((_, position) => ((set >> position) & 1) == 1).ToList())
            .Where(set => set.Count <= round.MaxGrants && set.Sum(offer => offer.Blocks) <= round.Budget)
            .Where(set => set.DistinctBy(offer => offer.Device).Count() == set.Count)
            .Max(set => set.Sum(offer => offer.Utility));

        Assert.Equal(best, GrantCheck.Decide(new ExactPolicy(), "exact", round).Sum(position => offers[position].Utility), 1e-9);
    });

    [Fact]
    public void A_ranking_keeps_its_first_grants()
    {
        PricedOffer[] offers = [.. new[] { 2, 9, 4, 7 }.Select((utility, device) => new PricedOffer(device, 0, 0, 1, utility, 1, 1))];

        Assert.Equal([1, 3], new SchedulingRound(offers, budget: 10) { MaxGrants = 2 }.GrantByRank(offer => offer.Utility).Order());
    }

    private static RunContext ReaderContextFor(int devices) => Data.ReaderContext.For([], ("devices", devices));

    /// <summary>Some devices offer their item in two encodings.</summary>
    private static SchedulingRound AnyRound(Random random)
    {
        var offers = Enumerable.Range(0, random.Next(1, 7)).SelectMany(device => Enumerable.Range(0, random.Next(1, 3)).Select(
            encoding => new PricedOffer(device, 0, encoding, Bits: 8, random.Next(20), Gain: random.NextDouble(), random.Next(1, 9))));
        return new([.. offers], budget: random.Next(8, 20)) { MaxGrants = random.Next(1, 4) };
    }
}
