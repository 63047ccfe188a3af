namespace ActorCps;

/// <summary>All the faults of a run, checked, and applied in the scenario's order.</summary>
internal sealed class FaultPlan
{
    private readonly FaultRule[] rules;

    public FaultPlan(IReadOnlyList<Fault> faults, Catalog catalog, RunPlan plan)
    {
        var active = new List<FaultRule>();
        var twins = new Dictionary<string, int>();
        foreach (var (index, fault) in faults.Index())
        {
            var kind = catalog.KindOf(fault);
            fault.Values.Check(
                kind.Settings, $"the fault '{kind.Name}'", $"Its keys are {string.Join(", ", kind.Settings.Select(key => key.Key))}.");

            // A fault's draws are addressed by what it is, not by its place, so adding or removing another leaves them alone.
            var identity = $"{kind.Name} {fault.Values.Get(FaultKeys.Message)} {fault.Values.Get(FaultKeys.Devices)}";
            var scope = new FaultScope(
                index, fault, plan, plan.Context.Random.For("fault " + identity).For(twins.GetValueOrDefault(identity)));
            var rule = kind.Create(scope);
            if (scope.Probability > 0)
            {
                twins[identity] = twins.GetValueOrDefault(identity) + 1;
                active.Add(rule);
            }
        }

        rules = [.. active];
        DeadlineS = plan.Context.Get(RadioKeys.Deadline) ?? plan.Context.Get(RadioKeys.Interval);
    }

    public bool IsEmpty => rules.Length == 0;

    /// <summary>What the delays on a device's path may add up to in one round.</summary>
    public double DeadlineS { get; }

    public Transmission Send(MessageKind kind, int device, int item, int round, List<FaultEvent> log)
    {
        var sent = new Transmission(kind, device, item, round);
        foreach (var rule in rules)
        {
            rule.OnMessage(ref sent, log);
        }

        return sent;
    }

    public DeviceCondition ConditionOf(int device, int round, List<FaultEvent> log)
    {
        DeviceCondition condition = default;
        foreach (var rule in rules)
        {
            rule.OnDevice(device, round, ref condition, log);
        }

        return condition;
    }

    public CellCondition ConditionOfCell(int round, int budget, List<FaultEvent> log)
    {
        var condition = new CellCondition(budget, Outage: false);
        foreach (var rule in rules)
        {
            rule.OnCell(round, ref condition, log);
        }

        return condition;
    }

    public double Estimate(int device, int round, double gain, List<FaultEvent> log)
    {
        foreach (var rule in rules)
        {
            rule.OnEstimate(device, round, ref gain, log);
        }

        return gain;
    }
}
