namespace ActorCps.Examples;

/// <summary>Utility per block, times the rounds that the device has waited.</summary>
public sealed class AgedHybrid() : Policy("aged-hybrid", "Utility per block, weighted by age")
{
    public override IEnumerable<int> Grant(SchedulingRound round) => round.GrantByRank(offer =>
    {
        var age = round.Number - round.History.LastDelivered(offer.Device);
        return age * offer.Utility / offer.Blocks;
    });
}
