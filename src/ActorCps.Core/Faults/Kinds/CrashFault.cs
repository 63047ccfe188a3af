namespace ActorCps;

/// <summary>Devices are down in the fault's rounds, and restart after them.</summary>
internal sealed class CrashFault() : FaultKind("crash", "Devices are down, and restart with or without their state")
{
    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, FaultKeys.KeepState];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : DowntimeRule(scope.Get(FaultKeys.KeepState))
    {
        protected override bool IsDown(int device, int round) => scope.Strikes(device, round, out _);
    }
}
