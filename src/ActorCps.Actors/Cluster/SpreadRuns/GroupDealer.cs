namespace ActorCps.Actors;

/// <summary>Deals groups to workers in proportion to their weights, and moves as few as it can.</summary>
internal static class GroupDealer
{
    /// <param name="held">For each group, the worker that has it; −1 if none does.</param>
    /// <param name="weights">For each worker, above 0.</param>
    /// <returns>For each group, the worker that is to have it.</returns>
    public static int[] Deal(IReadOnlyList<int> held, IReadOnlyList<double> weights)
    {
        // Each group in turn goes to the worker that would then be least loaded. Ties go to the earlier worker.
        var room = new int[weights.Count];
        for (var group = 0; group < held.Count; group++)
        {
            room[Enumerable.Range(0, room.Length).MinBy(worker => (room[worker] + 1) / weights[worker])]++;
        }

        var dealt = new int[held.Count];
        var moving = new List<int>();
        foreach (var (group, worker) in held.Index())
        {
            if (worker >= 0 && room[worker] > 0)
            {
                dealt[group] = worker;
                room[worker]--;
            }
            else
            {
                moving.Add(group);
            }
        }

        foreach (var group in moving)
        {
            dealt[group] = Array.FindIndex(room, left => left > 0);
            room[dealt[group]]--;
        }

        return dealt;
    }
}
