namespace ActorCps.Experiments;

/// <summary>Grants by the scores that an agent outside the run has given, for all cells at once.</summary>
internal sealed class AgentPolicy() : Policy("agent", "Scores from an agent")
{
    internal override bool AwaitsAgent => true;

    internal override bool ReadsHistory => false;

    public override IEnumerable<int> Grant(SchedulingRound round) => round.GrantByScores(round.AgentScores);
}
