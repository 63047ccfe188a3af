namespace ActorCps;

/// <summary>Gilbert–Elliott loss: each device's link is good or bad for a round, with a loss rate for each state.</summary>
internal sealed class BurstLossFault() : FaultKind("burst-loss", "Gilbert–Elliott loss; probability is the share of bad rounds")
{
    private static readonly Setting<double> Burst =
        Setting.Number("burst_rounds", 5, "The mean length of a bad spell, in rounds.", 1, 10_000);

    private static readonly Setting<double> InBad = Setting.Number("loss_in_bad", 1, "The chance of loss in a bad round.", 0, 1);
    private static readonly Setting<double> InGood = Setting.Number("loss_in_good", 0, "The chance of loss in a good round.", 0, 1);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Message, FaultKeys.Probability, Burst, InBad, InGood];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly TwoStateChain chain = new(scope, Burst);
        private readonly double lossInBad = scope.Get(InBad);
        private readonly double lossInGood = scope.Get(InGood);

        public override double? OnMessage(ref Transmission sent)
        {
            if (scope.StreamOf(sent).NextDouble() >= (chain.IsBad(sent.Device, sent.Round) ? lossInBad : lossInGood))
            {
                return null;
            }

            sent.Lost = true;
            return 1;
        }
    }
}
