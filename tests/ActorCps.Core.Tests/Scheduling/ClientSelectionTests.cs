namespace ActorCps.Core.Tests;

public sealed class ClientSelectionTests
{
    private const int Trials = 4000;

    /// <summary>With two candidates of three, the worst is never kept, and the best whenever it is drawn.</summary>
    [Fact]
    public void Power_of_choice_keeps_the_highest_loss_of_candidates_drawn_by_their_samples()
    {
        var policy = new PowerOfChoicePolicy(candidates: 2, sampleCounts: [2, 1, 1]);
        PricedOffer[] offers = [Offer(0, loss: 1), Offer(1, loss: 2), Offer(2, loss: 3)];

        int[] kept = [.. Enumerable.Range(1, Trials).Select(number => policy.Grant(Round(offers, number, cap: 1)).Single())];

        // Device 2 is missed by the draws 0, 1 and 1, 0, which have the chances 1/2 · 1/2 and 1/4 · 2/3.
        Assert.DoesNotContain(0, kept);
        Assert.Equal(7.0 / 12, kept.Count(device => device == 2) / (double)Trials, 4 * 0.5 / Math.Sqrt(Trials));
    }

    [Fact]
    public void Oort_scores_by_samples_times_loss_with_a_bonus_for_age_and_a_penalty_for_slowness()
    {
        PricedOffer[] offers = [Offer(0, loss: 1), Offer(1, loss: 1), Offer(2, loss: 1.5, blocks: 4), Offer(3, loss: 9, blocks: 2)];
        var history = ServiceHistory.After(9, new PastGrant(Round: 2, 0, 8), new PastGrant(Round: 9, 1, 8), new PastGrant(Round: 5, 2, 8));
        static double Bonus(int heardAt) => Math.Sqrt(0.1 * Math.Log(10) / heardAt);

        var scores = new OortPolicy(percentile: 50, [10, 20, 20, 7]).Scores(new(offers, budget: 9) { Number = 10, History = history });

        // The rewards are 10, 20 and 30, and the preferred size is 2 blocks.
        Assert.Equal([Bonus(2), 0.5 + Bonus(9), (1 + Bonus(5)) / 4, 7], scores, (a, b) => Math.Abs(a - b) < 1e-12);
    }

    /// <summary>The share that explores is 0.9 · 0.98^round, and at least 0.2.</summary>
    [Theory]
    [InlineData(2, 9)]
    [InlineData(30, 5)]
    [InlineData(200, 2)]
    public void Oort_explores_less_as_the_rounds_go_by(int number, int exploring)
    {
        PricedOffer[] offers = [.. Enumerable.Range(0, 200).Select(device => Offer(device, loss: device))];
        var history = ServiceHistory.After(1, [.. Enumerable.Range(0, 100).Select(device => new PastGrant(Round: 1, device, 8))]);

        int[] granted = [.. new OortPolicy().Grant(Round(offers, number, cap: 10, history))];

        Assert.Equal((10, exploring), (granted.Length, granted.Count(device => device >= 100)));
        Assert.All(granted, device => Assert.InRange(device, 35, 199));
    }

    [Fact]
    public void Oort_only_exploits_once_every_device_has_been_tried()
    {
        PricedOffer[] offers = [Offer(0, loss: 1), Offer(1, loss: 9), Offer(2, loss: 8), Offer(3, loss: 1)];
        var history = ServiceHistory.After(50, [.. Enumerable.Range(0, 4).Select(device => new PastGrant(Round: 50, device, 8))]);

        Assert.All(
            Enumerable.Range(51, 50), next => Assert.InRange(new OortPolicy().Grant(Round(offers, next, 1, history)).Single(), 1, 2));
    }

    private static PricedOffer Offer(int device, double loss, long blocks = 1) => new(device, 0, 0, Bits: 8, loss, Gain: 1, blocks);

    private static SchedulingRound Round(PricedOffer[] offers, int number, int cap, ServiceHistory? history = null) =>
        new(offers, budget: 100) { Number = number, MaxGrants = cap, Random = new(1), History = history ?? ServiceHistory.None };
}
