namespace ActorCps;

/// <summary>
/// A stationary good/bad Markov chain for each device, whose state in any round is found without running it from the
/// start. One uniform draw a round drives both transitions; most draws send both states to the same place, so walking
/// back to the last such draw settles the state (coupling from the past).
/// </summary>
internal sealed class TwoStateChain
{
    private readonly RandomSource random;
    private readonly double badShare;
    private readonly double enter;
    private readonly double stay;

    /// <param name="scope">The fault, whose probability is the long-run share of bad rounds.</param>
    /// <param name="spell">The key that holds the mean length of a bad spell, in rounds.</param>
    public TwoStateChain(FaultScope scope, Setting<double> spell)
    {
        random = scope.Random.For("chain");
        badShare = scope.Probability;
        var leave = 1 / scope.Get(spell);
        enter = badShare < 1 ? leave * badShare / (1 - badShare) : 1;
        stay = badShare < 1 ? 1 - leave : 1;
        if (enter > 1 + 1e-12)
        {
            throw scope.Error(spell, $"at this probability the good spells would be shorter than a round. "
                + $"Raise {spell.Key} to {Wording.Number(Math.Ceiling(badShare / (1 - badShare)))}.");
        }
    }

    public bool IsBad(int device, int round)
    {
        var flipped = false;
        for (; round > 1; round--)
        {
            var draw = random.At(device, round).NextDouble();
            var (fromGood, fromBad) = (draw < enter, draw < stay);
            if (fromGood == fromBad)
            {
                return fromBad != flipped;
            }

            flipped ^= fromGood;
        }

        return (random.At(device, 1).NextDouble() < badShare) != flipped;
    }
}
