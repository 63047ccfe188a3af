namespace ActorCps;

/// <summary>A user's kind of fault. Its calls are timed, its errors name it, and what it leaves behind is checked.</summary>
internal sealed class GuardedFaultKind(FaultKind inner, string label) : FaultKind(inner.Name, inner.Summary)
{
    public override IReadOnlyList<Setting> Settings => inner.Settings;

    public override bool IsCellWide => inner.IsCellWide;

    public override FaultRule Prepare(FaultScope scope)
    {
        using var call = MonitoredWork.UserCall(label, nameof(Prepare));
        return new Rule(RunFailedException.BlameOnFailure(label, () => inner.Prepare(scope)), label);
    }

    private sealed class Rule(FaultRule inner, string label) : FaultRule
    {
        public override double? OnMessage(ref Transmission sent)
        {
            using var call = MonitoredWork.UserCall(label, nameof(OnMessage));
            try
            {
                var size = inner.OnMessage(ref sent);
                RequireNotNegative(sent.DelayS, "a message's delay");
                return size;
            }
            catch (Exception error)
            {
                throw RunFailedException.Blame(label, sent.Round, error);
            }
        }

        public override double? OnDevice(int device, int round, ref DeviceCondition condition)
        {
            using var call = MonitoredWork.UserCall(label, nameof(OnDevice));
            try
            {
                var size = inner.OnDevice(device, round, ref condition);
                RequireNotNegative(condition.DelayS, "a device's delay");
                return size;
            }
            catch (Exception error)
            {
                throw RunFailedException.Blame(label, round, error);
            }
        }

        public override double? OnCell(int round, ref CellCondition condition)
        {
            using var call = MonitoredWork.UserCall(label, nameof(OnCell));
            try
            {
                var size = inner.OnCell(round, ref condition);
                RequireNotNegative(condition.Budget, "the budget");
                return size;
            }
            catch (Exception error)
            {
                throw RunFailedException.Blame(label, round, error);
            }
        }

        public override double? OnEstimate(int device, int round, ref double gain)
        {
            using var call = MonitoredWork.UserCall(label, nameof(OnEstimate));
            try
            {
                var size = inner.OnEstimate(device, round, ref gain);
                RequireNotNegative(gain, "an estimated gain");
                return size;
            }
            catch (Exception error)
            {
                throw RunFailedException.Blame(label, round, error);
            }
        }

        private static void RequireNotNegative(double value, string what)
        {
            if (value is not (>= 0 and <= double.MaxValue))
            {
                throw new InvalidOperationException($"it made {what} {ValueText.Format(value)}; that must be finite and not negative.");
            }
        }
    }
}
