namespace ActorCps.Examples;

/// <summary>Devices sleep to save their batteries, and wake in turn.</summary>
public sealed class DutyCycle() : FaultKind("duty-cycle", "Devices are awake in one round of so many")
{
    private static readonly Setting<int> Period = Setting.Integer("period", 2, "The rounds in a cycle.", min: 1);

    public override IReadOnlyList<Setting> Settings => [Period];

    public override FaultRule Prepare(FaultScope scope) => new Sleep(scope.Get(Period));

    private sealed class Sleep(int period) : FaultRule
    {
        public override double? OnDevice(int device, int round, ref DeviceCondition condition)
        {
            var sleeps = (device + round) % period != 0;
            condition.Down |= sleeps;
            return sleeps ? 1 : null;
        }
    }
}
