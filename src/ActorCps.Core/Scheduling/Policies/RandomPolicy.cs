namespace ActorCps;

/// <summary>Walks the offers in a seeded random order.</summary>
internal sealed class RandomPolicy() : Policy("random", "Offers in a random order")
{
    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var stream = round.Random.At(0, round.Number);
        return round.GrantByRank(_ => stream.NextDouble());
    }
}
