namespace ActorCps;

/// <summary>All the faults of a run, checked, and applied in the scenario's order. Each that strikes adds a row to the log.</summary>
internal sealed class FaultPlan(FaultTarget target)
{
    private const int WholeCell = -1;
    private const int NoItem = -1;

    private readonly Dictionary<string, int> twins = [];
    private ActiveFault[] active = [];
    private int added;

    public bool IsEmpty => active.Length == 0;

    /// <summary>What the delays on a device's path may add up to in one round.</summary>
    public double DeadlineS { get; } = target.Context.Get(RadioKeys.Deadline) ?? target.Context.Get(RadioKeys.Interval);

    /// <summary>The rounds that pass before a delay is within the deadline.</summary>
    public int RoundsLate(double delayS) =>
        (int)Math.Clamp(Math.Ceiling((delayS - DeadlineS) / target.Context.Get(RadioKeys.Interval)), 0, Limits.Rounds);

    /// <summary>Adds the scenario's next fault: before the run, or between two rounds of one in a single process.</summary>
    /// <exception cref="InputException">The fault cannot be used.</exception>
    public void Add(Fault fault, FaultKind kind)
    {
        var keys = kind.AllSettings;
        fault.Values.Check(keys, $"the fault '{kind.Name}'", $"Its keys are {string.Join(", ", keys.Select(key => key.Key))}.");

        // A fault's draws are addressed by what it is, not by its place, so adding or removing another leaves them alone.
        var identity = $"{kind.Name} {fault.Values[FaultKeys.Message.Key] ?? FaultKeys.Message.Default} "
            + fault.Values.Get(FaultKeys.Devices)
            + (kind.TakesCells && fault.Values.Get(FaultKeys.Cells) is not "all" and var cells ? $" in {cells}" : "");
        var earlierTwins = twins.GetValueOrDefault(identity);
        var scope = new FaultScope(fault, kind, target, target.Context.Random.For("fault " + identity).For(earlierTwins));
        var rule = kind.Prepare(scope);
        if (scope.FindIdleness() is { } reason)
        {
            target.Context.Warn($"Fault {added} ({fault.Kind}) never strikes: {reason}. Widen or remove it.");
        }

        if (scope.Probability > 0)
        {
            twins[identity] = earlierTwins + 1;
            active = [.. active, new(added, scope, rule)];
        }

        added++;
    }

    public Transmission Send(MessageKind kind, int device, int item, int round, List<FaultEvent> log, int cell = 0)
    {
        var sent = new Transmission(kind, device, item, round) { Cell = cell };
        foreach (var (index, scope, rule) in active)
        {
            if (scope.Covers(sent) && rule.OnMessage(ref sent) is { } size)
            {
                log.Add(new(index, device, kind, item, size));
            }
        }

        return sent;
    }

    public DeviceCondition ConditionOf(int device, int round, List<FaultEvent> log)
    {
        DeviceCondition condition = default;
        foreach (var (index, scope, rule) in active)
        {
            if (scope.Covers(device, round) && rule.OnDevice(device, round, ref condition) is { } size)
            {
                log.Add(new(index, device, MessageKind.None, NoItem, size));
            }
        }

        return condition;
    }

    public CellCondition ConditionOfCell(int cell, int round, int budget, List<FaultEvent>? log)
    {
        var condition = new CellCondition { Budget = budget };
        foreach (var (index, scope, rule) in active)
        {
            if (scope.CoversCell(cell, round) && rule.OnCell(round, ref condition) is { } size)
            {
                log?.Add(new(index, WholeCell, MessageKind.None, target.Cells > 1 ? cell : NoItem, size));
            }

            condition.Budget = condition.Outage ? 0 : condition.Budget;
        }

        return condition;
    }

    public double Estimate(int device, int round, double gain, List<FaultEvent> log)
    {
        foreach (var (index, scope, rule) in active)
        {
            if (scope.Covers(device, round) && rule.OnEstimate(device, round, ref gain) is { } size)
            {
                log.Add(new(index, device, MessageKind.None, NoItem, size));
            }
        }

        return gain;
    }

    private readonly record struct ActiveFault(int Index, FaultScope Scope, FaultRule Rule);
}
