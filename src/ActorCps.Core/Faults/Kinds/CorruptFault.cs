namespace ActorCps;

/// <summary>Devices spoil the values in their uploads.</summary>
internal sealed class CorruptFault() : FaultKind("corrupt", "Devices send spoilt values")
{
    private static readonly Setting<string> Mode =
        Setting.Choice("mode", "Add normal noise, flip the sign, or send NaN.", "noise", "flip", "nan");

    private static readonly Setting<double> Scale =
        Setting.Number("scale", 1, "The noise's deviation over the values' root mean square, or the factor on flipped values.", 0, 1e12);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, Mode, Scale];

    /// <summary>An operator refuses NaN, but cannot tell these values from true ones.</summary>
    public static bool CanMislead(Fault fault) => fault.Kind == "corrupt" && fault.Values.Get(Mode) != "nan";

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly Corruption pattern = new(scope.Get(Mode), scope.Get(Scale), scope.Random.For("noise"), 0);

        public override double? OnDevice(int device, int round, ref DeviceCondition condition)
        {
            if (!scope.Strikes(device, round, out _))
            {
                return null;
            }

            condition.Corruption = pattern with { Random = pattern.Random.For(device), Round = round };
            return pattern.Scale;
        }
    }
}
