namespace ActorCps;

/// <summary>
/// Ranks by r / R: the bits that a block carries for the device now, over its average bits a round. The floor of one bit
/// on R puts devices that were never served first, by their rate.
/// </summary>
internal sealed class ProportionalFairPolicy() : Policy("proportional-fair", "Best rate relative to the device's own average first")
{
    public override IEnumerable<int> Grant(SchedulingRound round) =>
        round.GrantByRank(offer => (double)offer.Bits / offer.Blocks / Math.Max(1, round.History.AverageBits(offer.Device)));
}
