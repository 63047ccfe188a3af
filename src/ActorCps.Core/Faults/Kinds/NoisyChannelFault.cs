namespace ActorCps;

/// <summary>The base station's estimates have a log-normal error.</summary>
internal sealed class NoisyChannelFault() : FaultKind("noisy-channel", "Channel estimates are noisy")
{
    private static readonly Setting<double> Sigma = Setting.Number("sigma_db", 3, "The error's standard deviation, in decibels.", 0, 100);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, Sigma];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly double sigma = scope.Get(Sigma);

        public override double? OnEstimate(int device, int round, ref double gain)
        {
            if (!scope.Strikes(device, round, out var stream))
            {
                return null;
            }

            var errorDb = sigma * stream.Normal();
            gain *= PortableMath.FromDecibels(errorDb);
            return errorDb;
        }
    }
}
