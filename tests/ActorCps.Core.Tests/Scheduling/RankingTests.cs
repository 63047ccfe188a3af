using static ActorCps.Core.Tests.Knapsacks;

namespace ActorCps.Core.Tests;

public class RankingTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(3, false)]
    [InlineData(3, true)]
    public void Every_ranking_grants_what_a_sort_and_a_walk_would(int encodings, bool halts) => Seeded.Check(150, random =>
    {
        var round = Draw(random, random.Next(random.Next(2) == 0 ? 60 : 1_500), encodings, halts);
        Assert.Equal(SortAndWalk(round, offer => offer.Gain), new ChannelPolicy().Grant(round));
        Assert.Equal(SortAndWalk(round, offer => offer.Utility), new UtilityPolicy().Grant(round));
        Assert.Equal(SortAndWalk(round, offer => offer.Utility / offer.Blocks), new HybridPolicy().Grant(round));
    });

    [Fact]
    public void Scores_may_be_negative_infinite_or_a_zero_of_either_sign() => Seeded.Check(100, random =>
    {
        double[] scores = [double.NegativeInfinity, double.MinValue, -1, -0.0, 0, double.Epsilon, 1, double.PositiveInfinity];
        var round = Draw(random, random.Next(400));
        Assert.Equal(SortAndWalk(round, offer => scores[(int)offer.Gain]), round.GrantByRank(offer => scores[(int)offer.Gain]));
    });

    [Fact]
    public void A_score_that_is_not_a_number_is_refused() =>
        Assert.Throws<ArgumentException>(() => Of(5, [(1, 1)]).GrantByRank(_ => double.NaN));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Hybrid_gets_all_but_the_largest_offers_share_of_the_optimum(bool halts) => Seeded.Check(300, random =>
    {
        var round = Draw(random, random.Next(4, 40), halts: halts);
        var eta = round.Offers.Select(offer => (double)offer.Blocks / round.Budget).DefaultIfEmpty().Max();
        var optimum = Worth(round, KnapsackTable.Solve(round));
        Assert.InRange(Worth(round, new HybridPolicy().Grant(round)), ((1 - eta) * optimum) - 1e-9, optimum + 1e-9);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void The_fractional_bound_is_the_linear_relaxations_optimum(int encodings) => Seeded.Check(150, random =>
    {
        var round = Draw(random, random.Next(120), encodings);
        AssertClose(Relaxation(round), MultipleChoiceKnapsack.UpperBound(round));
    });

    [Fact]
    public void The_choice_of_encodings_is_within_one_offer_of_the_optimum() => Seeded.Check(400, random =>
    {
        var round = Draw(random, random.Next(30), encodings: 4);
        var largest = round.Offers.Select(offer => offer.Utility).DefaultIfEmpty().Max();
        var (lowest, optimum) = (Relaxation(round) - largest, Worth(round, KnapsackTable.Solve(round)));
        Assert.InRange(Worth(round, MultipleChoiceKnapsack.Grant(round)), lowest - 1e-9, optimum + 1e-9);
    });

    [Fact]
    public void With_room_for_all_each_item_gets_its_best_encoding() => Seeded.Check(100, random =>
    {
        var round = new SchedulingRound(Draw(random, 20, encodings: 4).Offers, budget: 1_000_000);
        var best = round.Offers.GroupBy(offer => (offer.Device, offer.Item)).Sum(item => item.Max(offer => offer.Utility));
        AssertClose(best, Worth(round, MultipleChoiceKnapsack.Grant(round)));
    });

    private static int[] SortAndWalk(SchedulingRound round, Func<PricedOffer, double> score)
    {
        Dictionary<(int, int), int> granted = [];
        long left = round.Budget;
        foreach (var (position, offer) in round.Offers.Index().OrderByDescending(entry => score(entry.Item)))
        {
            if (granted.ContainsKey((offer.Device, offer.Item)))
            {
                continue;
            }

            if (offer.Blocks <= left)
            {
                granted[(offer.Device, offer.Item)] = position;
                left -= offer.Blocks;
            }
            else if (round.HaltsOnOverflow)
            {
                break;
            }
        }

        return [.. granted.Values.Order()];
    }
}
