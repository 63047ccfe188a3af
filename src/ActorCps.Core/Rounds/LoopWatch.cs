namespace ActorCps;

/// <summary>What the report shows of closed loops: a few of them round by round, and all of them by age.</summary>
internal static class LoopWatch
{
    private const int WatchedDevices = 4;

    /// <summary>Older loops count as this old.</summary>
    private const int OldestAge = 100;

    /// <summary>The first few devices, which lie in as many groups at most.</summary>
    public static LoopRecord[] Sample(ReadOnlySpan<Effect> effects, GroupAccount[] groups)
    {
        var records = new LoopRecord[Math.Min(WatchedDevices, effects.Length)];
        for (var device = 0; device < records.Length; device++)
        {
            records[device] = new(device, effects[device], Outcome.NotGranted);
        }

        foreach (var (grants, outcomes, _) in groups.Take(WatchedDevices))
        {
            for (var i = 0; i < grants.Length && grants[i].Offer.Device < records.Length; i++)
            {
                var device = grants[i].Offer.Device;
                records[device] = records[device] with { Upload = outcomes[i] };
            }
        }

        return records;
    }

    /// <summary>The loops that still work, by the rounds since they were last heard.</summary>
    public static AgeCost[] ByAge(ReadOnlySpan<Effect> effects, ServiceHistory history, int round)
    {
        var byAge = new AgeCost[OldestAge + 1];
        for (var device = 0; device < effects.Length; device++)
        {
            var age = Math.Min(OldestAge, round - history.LastDelivered(device));
            if (!effects[device].HasFailed)
            {
                byAge[age] = new(age, byAge[age].Loops + 1, byAge[age].Cost + effects[device].CostOfAge);
            }
        }

        return Array.FindAll(byAge, entry => entry.Loops > 0);
    }
}

/// <summary>One loop in one round, with what became of its reading: a row of loops.csv.</summary>
internal readonly record struct LoopRecord(int Device, Effect Effect, Outcome Upload);

/// <summary>The loops of one age in one round, with their summed cost of age: a row of cost-by-age.csv.</summary>
internal readonly record struct AgeCost(int Age, int Loops, double Cost);
