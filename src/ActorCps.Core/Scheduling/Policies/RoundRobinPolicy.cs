namespace ActorCps;

/// <summary>Devices take turns, one item a turn. The one whose last grant lies furthest back starts, whether or not it arrived.</summary>
internal sealed class RoundRobinPolicy() : Policy("round-robin", "Devices take turns, one item a turn")
{
    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var offers = round.OfferSpan;
        var scores = new double[offers.Length];
        for (int i = 0, turn = 0; i < offers.Length; i++)
        {
            turn = i > 0 && offers[i].Device == offers[i - 1].Device ? turn + 1 : 0;
            scores[i] = -(((double)turn * round.Number) + round.History.LastGranted(offers[i].Device));
        }

        return round.GrantByScores(scores);
    }
}
