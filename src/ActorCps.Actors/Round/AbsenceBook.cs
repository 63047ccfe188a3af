namespace ActorCps.Actors;

/// <summary>
/// Who is silent in which rounds under <c>cluster.on_node_loss = "drop"</c>. A round that has been reported never changes.
/// </summary>
internal sealed class AbsenceBook(GroupLayout layout, bool drops, IEnumerable<Absence> known)
{
    private const int StillAway = int.MaxValue;

    private readonly List<Absence> absences = [.. known];

    /// <param name="happened">The news.</param>
    /// <param name="firstUnreportedRound">Where a loss takes effect: that round is done again after the rewind.</param>
    /// <param name="openRound">The round under way, or 0. It keeps the absences that it began with.</param>
    public void Note(NodeEvent happened, int firstUnreportedRound, int openRound)
    {
        for (var i = 0; happened.BringsWorker && i < absences.Count; i++)
        {
            absences[i] = absences[i] with { LastRound = Math.Min(absences[i].LastRound, Math.Max(firstUnreportedRound - 1, openRound)) };
        }

        foreach (var group in drops ? happened.LostGroups : [])
        {
            var (first, last) = (layout.FirstOf(group), layout.FirstOf(group + 1) - 1);
            if (!absences.Exists(absence => absence.FirstDevice == first && absence.LastRound == StillAway))
            {
                absences.Add(new(first, last, firstUnreportedRound));
            }
        }
    }

    public Absence[] During(int round) => [.. absences.FindAll(absence => absence.FirstRound <= round && round <= absence.LastRound)];

    /// <summary>The absences up to a round, each closed there at the latest.</summary>
    public Absence[] Through(int round) =>
    [
        .. absences.ConvertAll(absence => absence with { LastRound = Math.Min(absence.LastRound, round) })
            .FindAll(absence => absence.FirstRound <= absence.LastRound),
    ];
}
