namespace ActorCps;

/// <summary>Grants every offer whose channel carries anything at all.</summary>
internal sealed class UnlimitedPolicy() : Policy("unlimited", "Grants everything and ignores the budget: a bound, not a contender")
{
    internal override bool IsBound => true;

    public override IEnumerable<int> Grant(SchedulingRound round) => Enumerable.Range(0, round.Offers.Count);
}
