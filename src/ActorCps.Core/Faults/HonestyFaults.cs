namespace ActorCps;

/// <summary>Devices overstate what their data is worth.</summary>
internal sealed class InflateFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<double> Factor = Setting.Number("factor", 10, "What reported utilities are multiplied by.", 0, 1e12);

    public static readonly FaultKind Kind = new(
        "inflate", "Devices overstate their utilities", [FaultKeys.Probability, Factor],
        scope => scope.Plan.Workload.Flow == UtilityFlow.Reported ? new InflateFault(scope) : throw scope.Error(
            FaultKeys.Kind, "the operator estimates the utilities here, so devices have none to inflate. Try kind = \"corrupt\"."));

    private readonly double factor = scope.Get(Factor);

    public override void OnDevice(int device, int round, ref DeviceCondition condition, List<FaultEvent> log)
    {
        if (scope.Strikes(device, round, out _))
        {
            condition.Inflation = (condition.Inflation ?? 1) * factor;
            log.Add(scope.Event(device, factor));
        }
    }
}

/// <summary>Devices spoil the values in their uploads.</summary>
internal sealed class CorruptFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<string> Mode =
        Setting.Choice("mode", "Add normal noise, flip the sign, or send NaN.", "noise", "flip", "nan");

    private static readonly Setting<double> Scale =
        Setting.Number("scale", 1, "The noise's deviation over the values' root mean square, or the factor on flipped values.", 0, 1e12);

    public static readonly FaultKind Kind = new(
        "corrupt", "Devices send spoilt values", [FaultKeys.Probability, Mode, Scale], scope => new CorruptFault(scope));

    private readonly Corruption pattern = new(scope.Get(Mode), scope.Get(Scale), scope.Random.For("noise"), 0);

    public override void OnDevice(int device, int round, ref DeviceCondition condition, List<FaultEvent> log)
    {
        if (scope.Strikes(device, round, out _))
        {
            condition.Corruption = pattern with { Random = pattern.Random.For(device), Round = round };
            log.Add(scope.Event(device, pattern.Scale));
        }
    }
}
