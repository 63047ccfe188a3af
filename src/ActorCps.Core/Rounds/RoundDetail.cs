namespace ActorCps;

/// <summary>What an observer wants of the rounds beyond their totals. It is data, so that it can go with a run to another node.</summary>
/// <param name="Traces">Every offer of every round.</param>
/// <param name="SampledRound">Every offer of this round; 0 for none.</param>
/// <param name="GrantsEvery">The grants and the cost by age of round 1, and then of every so many rounds; 0 for none.</param>
internal readonly record struct RoundDetail(bool Traces, int SampledRound = 0, int GrantsEvery = 0)
{
    /// <summary>More rounds of a loop than this cannot be told apart in a chart.</summary>
    private const int LoopRounds = 200;

    public bool WantsOffers(int round) => Traces || round == SampledRound;

    public bool WantsGrants(int round) => GrantsEvery > 0 && (round - 1) % GrantsEvery == 0;

    public bool WantsLoops(int round) => GrantsEvery > 0 && round <= LoopRounds;
}
