namespace ActorCps;

/// <summary>The rule of a fault that takes devices off the air for whole rounds.</summary>
internal abstract class DowntimeRule(bool keepsState) : FaultRule
{
    public sealed override double? OnDevice(int device, int round, ref DeviceCondition condition)
    {
        if (!IsDown(device, round))
        {
            return null;
        }

        condition.Down = true;
        condition.Forgets |= !keepsState;
        return 1;
    }

    protected abstract bool IsDown(int device, int round);
}
