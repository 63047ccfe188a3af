namespace ActorCps;

/// <summary>
/// Utility per block, on better offers: the operator values them given what else will be granted, and devices offer
/// each item in several encodings, of which at most one is taken.
/// </summary>
internal sealed class AdaptivePolicy() : Policy("adaptive", "Values offers jointly, and picks an encoding for each upload")
{
    public override bool IsAdaptive => true;

    internal override bool ReadsHistory => false;

    public override IEnumerable<int> Grant(SchedulingRound round) => BestBuy.Grant(round);
}
