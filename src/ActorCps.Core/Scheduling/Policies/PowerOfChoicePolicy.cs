namespace ActorCps;

/// <summary>
/// Power-of-Choice (Cho, Wang and Joshi 2022): draws d candidates without replacement by their share of the samples, and keeps
/// those of highest loss. With reported losses that is pow-d. With expected ones it is rpow-d, which goes by the loss that a device
/// last sent, and takes that of one never heard to be the highest. Ties go by the draw.
/// </summary>
internal sealed class PowerOfChoicePolicy(int? candidates = null, IReadOnlyList<int>? sampleCounts = null)
    : Policy("power-of-choice", "Of a few devices drawn at random, those of highest loss")
{
    private static readonly Setting<int?> Candidates = Setting.OptionalInteger(
        "scheduler.candidates", "How many devices power-of-choice draws. Unset, twice as many as a round can serve.", 1, Limits.Devices);

    public override UtilityKind WantedUtility => UtilityKind.MeanLoss;

    public override IReadOnlyList<Setting> Settings => [Candidates];

    internal override bool ReadsHistory => false;

    public override Policy Start(RunContext context) => new PowerOfChoicePolicy(context.Get(Candidates), context.SampleCounts);

    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var offers = round.Offers;
        var drawn = Cohort.Draw(
            Enumerable.Range(0, offers.Count), position => sampleCounts?[offers[position].Device] ?? 1, round.Random.At(0, round.Number));
        var byLoss = drawn.Take(candidates ?? (2 * Cohort.Size(round))).OrderByDescending(position => offers[position].Utility);
        return Cohort.GrantInOrder(round, byLoss);
    }
}
