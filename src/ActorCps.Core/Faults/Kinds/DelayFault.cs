namespace ActorCps;

/// <summary>Holds messages up, in virtual time.</summary>
internal sealed class DelayFault() : FaultKind("delay", "Messages are held up, and miss the round if the delays pass its deadline")
{
    public override IReadOnlyList<Setting> Settings => [FaultKeys.Message, FaultKeys.Probability, FaultKeys.Delay, FaultKeys.Distribution];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly DelayLaw law = new(scope);

        public override double? OnMessage(ref Transmission sent)
        {
            if (!scope.Strikes(sent, out var stream))
            {
                return null;
            }

            var delayS = law.Draw(ref stream);
            sent.DelayS += delayS;
            return delayS;
        }
    }
}
