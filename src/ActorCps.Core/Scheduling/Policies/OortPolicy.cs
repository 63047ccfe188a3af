namespace ActorCps;

/// <summary>
/// Oort's selector for training (Lai et al. 2021), with the constants of its authors' code. A device that has been heard scores
/// <c>U + √(0.1·ln r / L)</c> in round r, where L is the round in which it was last heard, and U is its samples times its root mean
/// square loss, clipped and scaled to 0…1. One that needs more blocks w than the preferred T has its score multiplied by (T/w)².
/// Of K places, a share 1 − ε is drawn by score among those that score near the best, and the rest among the devices never tried.
/// Once all have been, ε is 0. There is no pacer: T is a fixed percentile of the round's offers.
/// </summary>
internal sealed class OortPolicy(double percentile = 100, IReadOnlyList<int>? sampleCounts = null)
    : Policy("oort", "Devices of high loss that upload quickly, while it explores those never heard")
{
    private const double FirstExploration = 0.9;
    private const double ExplorationDecay = 0.98;
    private const double LeastExploration = 0.2;
    private const double ClippedQuantile = 0.95;
    private const double CutOff = 0.7;
    private const int ExplorationWindow = 5;

    private static readonly Setting<double> Percentile = Setting.Number(
        "scheduler.preferred_percentile", 30, "oort marks down offers that need more blocks than this percentile; 100 marks none.", 0, 100);

    public override UtilityKind WantedUtility => UtilityKind.RootMeanSquareLoss;

    public override IReadOnlyList<Setting> Settings => [Percentile];

    public override Policy Start(RunContext context) => new OortPolicy(context.Get(Percentile), context.SampleCounts);

    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        if (round.Offers.Count == 0)
        {
            return [];
        }

        var scores = Scores(round);
        var byScore = Cohort.Draw(Enumerable.Range(0, scores.Length), _ => 1, round.Random.At(0, round.Number))
            .OrderByDescending(position => scores[position])
            .ToLookup(position => round.History.LastGranted(round.Offers[position].Device) > 0);
        int[] heard = [.. byScore[true]];
        int[] unheard = [.. byScore[false]];

        var places = Cohort.Size(round);
        var decayed = FirstExploration * PortableMath.Exp(round.Number * PortableMath.Log(ExplorationDecay));
        var exploration = unheard.Length > 0 ? Math.Max(decayed, LeastExploration) : 0;
        var exploiting = Math.Min(heard.Length, (int)(places * (1 - exploration)));
        var leastScore = exploiting < heard.Length ? CutOff * scores[heard[exploiting]] : 0;
        IEnumerable<int> Draw(IEnumerable<int> among, int count, int purpose) =>
            Cohort.Draw(among, position => scores[position], round.Random.At(purpose, round.Number)).Take(count);

        var exploited = Draw(heard.Where(position => scores[position] >= leastScore), exploiting, purpose: 1);
        var explored = Draw(unheard.Take(ExplorationWindow * (places - exploiting)), places - exploiting, purpose: 2);
        var anyOthers = Cohort.Draw(Enumerable.Range(0, scores.Length), _ => 1, round.Random.At(3, round.Number));
        return Cohort.GrantInOrder(round, [.. exploited, .. explored, .. anyOthers]);
    }

    /// <summary>A device never tried scores its samples, before the penalty for slowness.</summary>
    internal double[] Scores(SchedulingRound round)
    {
        // One that was tried in vain counts as explored.
        int HeardAt(PricedOffer offer) =>
            round.History.LastDelivered(offer.Device) is > 0 and var heardAt ? heardAt : round.History.LastGranted(offer.Device);
        double Samples(PricedOffer offer) => sampleCounts?[offer.Device] ?? 1;
        double[] rewards = [.. round.Offers.Where(offer => HeardAt(offer) > 0).Select(offer => Samples(offer) * offer.Utility).Order()];
        double[] blocks = [.. round.Offers.Select(offer => (double)offer.Blocks).Order()];
        var preferredBlocks = Quantile(blocks, percentile / 100);

        double Score(PricedOffer offer)
        {
            var haste = Math.Min(1, preferredBlocks / offer.Blocks);
            if (HeardAt(offer) == 0)
            {
                return Samples(offer) * haste * haste;
            }

            var clipped = Math.Min(Samples(offer) * offer.Utility, Quantile(rewards, ClippedQuantile));
            var statistical = rewards[^1] > rewards[0] ? (clipped - rewards[0]) / (rewards[^1] - rewards[0]) : 0;
            return (statistical + Math.Sqrt(0.1 * PortableMath.Log(round.Number) / HeardAt(offer))) * haste * haste;
        }

        return [.. round.Offers.Select(Score)];
    }

    private static double Quantile(double[] sorted, double share) => sorted[Math.Min((int)(sorted.Length * share), sorted.Length - 1)];
}
