namespace ActorCps;

/// <summary>
/// The air between the base stations and one group's devices in one round: who is down, and which messages get through.
/// A device's delays add up along its path, from the broadcast to the upload, and count against one deadline.
/// </summary>
internal sealed class GroupLink
{
    private const int NoItem = -1;

    private readonly FaultPlan faults;
    private readonly int round;
    private readonly DeviceCondition[]? conditions;
    private readonly List<FaultEvent> log = [];

    public GroupLink(FaultPlan faults, int round, int firstDevice, int devices, Absence[] absences, Computation? computation = null)
    {
        this.faults = faults;
        this.round = round;
        FirstDevice = firstDevice;
        Devices = devices;
        conditions = faults.IsEmpty && absences.Length == 0 && computation?.SecondsOf is null ? null : new DeviceCondition[devices];
        for (var i = 0; i < conditions?.Length; i++)
        {
            var device = firstDevice + i;
            conditions[i] = faults.ConditionOf(device, round, log);
            if (computation is not null)
            {
                AddComputation(ref conditions[i], computation, device);
            }
        }

        foreach (var absence in absences)
        {
            var last = Math.Min(absence.LastDevice, firstDevice + devices - 1);
            for (var device = Math.Max(absence.FirstDevice, firstDevice); device <= last; device++)
            {
                conditions![device - firstDevice].Down = true;
            }
        }
    }

    /// <summary>The cell of each of its devices; empty where there is only one.</summary>
    public short[] Cells { get; init; } = [];

    public int FirstDevice { get; }

    public int Devices { get; }

    /// <summary>True if nothing can go wrong this round.</summary>
    public bool IsClear => conditions is null;

    public bool Serves(int device) => device >= FirstDevice && device < FirstDevice + Devices;

    public int CellOf(int device) => Cells.Length == 0 ? 0 : Cells[device - FirstDevice];

    public DeviceCondition ConditionOf(int device) => conditions is null ? default : conditions[device - FirstDevice];

    /// <summary>Restarts the devices that lose their state in this round.</summary>
    public void Restart(IDownlink downlink)
    {
        for (var i = 0; i < conditions?.Length; i++)
        {
            if (conditions[i].Forgets)
            {
                downlink.Restart(FirstDevice + i);
            }
        }
    }

    /// <summary>Sends the round's broadcast to a device, and returns whether it hears it.</summary>
    public bool Broadcast(int device, IDownlink downlink)
    {
        LongWork.ThrowIfAbandoned();
        var copies = Send(MessageKind.Broadcast, device).Copies();
        for (var copy = 0; copy < copies; copy++)
        {
            downlink.Broadcast(device);
        }

        return copies > 0;
    }

    /// <summary>Sends receipts or a command. They travel beside a device's path, so only their own delay counts.</summary>
    public Fate SendBeside(MessageKind kind, int device)
    {
        if (conditions is null)
        {
            return Fate.Arrives;
        }

        var elapsedS = 0.0;
        return ConditionOf(device).Down ? Fate.Lost : Send(kind, device, NoItem, ref elapsedS);
    }

    /// <summary>Sends a message of the device's main path: a broadcast or a report.</summary>
    public Fate Send(MessageKind kind, int device)
    {
        if (conditions is null)
        {
            return Fate.Arrives;
        }

        // A straggler hears the broadcast in time; it is its answer that is late.
        ref var condition = ref conditions[device - FirstDevice];
        var elapsedS = kind == MessageKind.Report ? condition.DelayS : 0;
        var beforeS = elapsedS;
        var fate = Send(kind, device, NoItem, ref elapsedS);
        condition.DelayS += elapsedS - beforeS;
        return fate;
    }

    /// <summary>Sends a message after <paramref name="elapsedS"/> seconds of delay, and adds its own.</summary>
    public Fate Send(MessageKind kind, int device, int item, ref double elapsedS)
    {
        var sent = faults.Send(kind, device, item, round, log, CellOf(device));
        elapsedS += sent.DelayS;
        if (sent.Lost)
        {
            return Fate.Lost;
        }

        if (elapsedS > faults.DeadlineS)
        {
            return Fate.Late;
        }

        return sent.Repeated ? Fate.ArrivesTwice : Fate.Arrives;
    }

    /// <summary>The faults that have struck since the last call.</summary>
    public FaultEvent[] TakeLog()
    {
        FaultEvent[] events = [.. log];
        log.Clear();
        return events;
    }

    private void AddComputation(ref DeviceCondition condition, Computation computation, int device)
    {
        var seconds = condition.DelayS + (computation.SecondsOf?.Invoke(device) ?? 0);
        condition.DelayS = 0;
        if (computation.OutlastsRounds && seconds > faults.DeadlineS)
        {
            condition.RoundsLate = faults.RoundsLate(seconds);
        }
        else if (computation.FollowsGrant)
        {
            condition.DelayAfterGrantS = seconds;
        }
        else
        {
            condition.DelayS = seconds;
        }
    }
}
