namespace ActorCps;

/// <summary>The base station schedules by an earlier round's gains; before there is one, by those of round 1.</summary>
internal sealed class StaleChannelFault() : FaultKind("stale-channel", "Channel estimates are out of date")
{
    private static readonly Setting<int> Age = Setting.Integer("age_rounds", 1, "How old the estimate is, in rounds.", 1);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, Age];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly int age = scope.Get(Age);

        public override double? OnEstimate(int device, int round, ref double gain)
        {
            if (!scope.Strikes(device, round, out _))
            {
                return null;
            }

            gain = scope.Target.Gain(device, Math.Max(1, round - age));
            return Math.Min(age, round - 1);
        }
    }
}
