namespace ActorCps;

/// <summary>A fault that takes devices off the air for whole rounds.</summary>
internal abstract class DowntimeFault(FaultScope scope) : FaultRule
{
    private readonly bool forgets = !scope.Get(FaultKeys.KeepState);

    protected FaultScope Scope { get; } = scope;

    public sealed override void OnDevice(int device, int round, ref DeviceCondition condition, List<FaultEvent> log)
    {
        if (Scope.Covers(device, round) && IsDown(device, round))
        {
            condition = condition with { Down = true, Forgets = condition.Forgets || forgets };
            log.Add(Scope.Event(device));
        }
    }

    protected abstract bool IsDown(int device, int round);
}

/// <summary>Devices are down in the fault's rounds, and restart after them.</summary>
internal sealed class CrashFault(FaultScope scope) : DowntimeFault(scope)
{
    public static readonly FaultKind Kind = new(
        "crash",
        "Devices are down, and restart with or without their state",
        [FaultKeys.Probability, FaultKeys.KeepState],
        scope => new CrashFault(scope));

    protected override bool IsDown(int device, int round) => Scope.Strikes(device, round, out _);
}

/// <summary>Devices come and go, in spells of geometric length.</summary>
internal sealed class ChurnFault(FaultScope scope) : DowntimeFault(scope)
{
    private static readonly Setting<double> Spell =
        Setting.Number("down_rounds", 5, "The mean length of an absence, in rounds.", 1, 10_000);

    public static readonly FaultKind Kind = new(
        "churn", "Devices come and go at random; probability is the share of rounds away",
        [FaultKeys.Probability, Spell, FaultKeys.KeepState], scope => new ChurnFault(scope));

    private readonly TwoStateChain chain = new(scope, Spell);

    protected override bool IsDown(int device, int round) => chain.IsBad(device, round);
}

/// <summary>Devices are slow to compute, which delays all that they send.</summary>
internal sealed class StragglerFault(FaultScope scope) : FaultRule
{
    public static readonly FaultKind Kind = new(
        "straggler", "Devices compute slowly, and miss the round if that passes its deadline",
        [FaultKeys.Probability, FaultKeys.Delay, FaultKeys.Distribution], scope => new StragglerFault(scope));

    public override void OnDevice(int device, int round, ref DeviceCondition condition, List<FaultEvent> log)
    {
        if (scope.Strikes(device, round, out var stream))
        {
            var delay = scope.DrawDelay(ref stream);
            condition.DelayS += delay;
            log.Add(scope.Event(device, delay));
        }
    }
}
