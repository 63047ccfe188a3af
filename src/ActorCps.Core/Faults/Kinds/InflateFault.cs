namespace ActorCps;

/// <summary>Devices overstate what their data is worth.</summary>
internal sealed class InflateFault() : FaultKind("inflate", "Devices overstate their utilities")
{
    private static readonly Setting<double> Factor = Setting.Number("factor", 10, "What reported utilities are multiplied by.", 0, 1e12);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, Factor];

    public override FaultRule Prepare(FaultScope scope)
    {
        if (scope.Target.Workload.Flow == UtilityFlow.Expected)
        {
            throw scope.Error(
                FaultKeys.Kind, "the operator estimates the utilities here, so devices have none to inflate. Try kind = \"corrupt\".");
        }

        return new Rule(scope);
    }

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly double factor = scope.Get(Factor);

        public override double? OnDevice(int device, int round, ref DeviceCondition condition)
        {
            if (!scope.Strikes(device, round, out _))
            {
                return null;
            }

            condition.Inflation = (condition.Inflation ?? 1) * factor;
            return factor;
        }
    }
}
