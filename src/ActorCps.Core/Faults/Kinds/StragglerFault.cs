namespace ActorCps;

/// <summary>Devices are slow to compute, which delays all that they send.</summary>
internal sealed class StragglerFault() : FaultKind("straggler", "Devices compute slowly, and miss the round if that passes its deadline")
{
    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, FaultKeys.Delay, FaultKeys.Distribution];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly DelayLaw law = new(scope);

        public override double? OnDevice(int device, int round, ref DeviceCondition condition)
        {
            if (!scope.Strikes(device, round, out var stream))
            {
                return null;
            }

            var delayS = law.Draw(ref stream);
            condition.DelayS += delayS;
            return delayS;
        }
    }
}
