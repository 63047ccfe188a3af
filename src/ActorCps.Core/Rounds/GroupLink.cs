namespace ActorCps;

/// <summary>
/// The air between the base station and one group's devices in one round: who is down, and which messages get through.
/// A device's delays add up along its path, from the broadcast to the upload, and count against one deadline.
/// </summary>
internal sealed class GroupLink
{
    private readonly FaultPlan faults;
    private readonly int round;
    private readonly int firstDevice;
    private readonly DeviceCondition[]? conditions;
    private readonly List<FaultEvent> log = [];

    public GroupLink(FaultPlan faults, int round, int firstDevice, int devices, Absence[] absences)
    {
        (this.faults, this.round, this.firstDevice) = (faults, round, firstDevice);
        conditions = faults.IsEmpty && absences.Length == 0 ? null : new DeviceCondition[devices];
        for (var i = 0; i < conditions?.Length; i++)
        {
            var device = firstDevice + i;
            conditions[i] = faults.ConditionOf(device, round, log);
            foreach (var absence in absences)
            {
                conditions[i].Down |= device >= absence.FirstDevice && device <= absence.LastDevice;
            }
        }
    }

    /// <summary>What becomes of a message.</summary>
    public enum Fate
    {
        Arrives,
        ArrivesTwice,
        Lost,
        Late,
    }

    /// <summary>True if nothing can go wrong this round.</summary>
    public bool IsClear => conditions is null;

    public DeviceCondition ConditionOf(int device) => conditions is null ? default : conditions[device - firstDevice];

    /// <summary>Sends a message of the device's main path: a broadcast or a report.</summary>
    public Fate Send(MessageKind kind, int device)
    {
        if (conditions is null)
        {
            return Fate.Arrives;
        }

        // A straggler hears the broadcast in time; it is its answer that is late.
        ref var condition = ref conditions[device - firstDevice];
        var elapsed = kind == MessageKind.Report ? condition.DelayS : 0;
        var before = elapsed;
        var fate = Send(kind, device, item: -1, ref elapsed);
        condition.DelayS += elapsed - before;
        return fate;
    }

    /// <summary>Sends a message after <paramref name="elapsedS"/> seconds of delay, and adds its own.</summary>
    public Fate Send(MessageKind kind, int device, int item, ref double elapsedS)
    {
        var sent = faults.Send(kind, device, item, round, log);
        elapsedS += sent.DelayS;
        return sent.Lost ? Fate.Lost : elapsedS > faults.DeadlineS ? Fate.Late : sent.Repeated ? Fate.ArrivesTwice : Fate.Arrives;
    }

    /// <summary>The faults that have struck since the last call.</summary>
    public FaultEvent[] TakeLog()
    {
        FaultEvent[] events = [.. log];
        log.Clear();
        return events;
    }
}
