namespace ActorCps;

/// <summary>Delivers messages twice.</summary>
internal sealed class DuplicateFault() : FaultKind("duplicate", "Messages arrive twice")
{
    public override IReadOnlyList<Setting> Settings => [FaultKeys.Message, FaultKeys.Probability];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        public override double? OnMessage(ref Transmission sent)
        {
            if (!scope.Strikes(sent, out _))
            {
                return null;
            }

            sent.Repeated = true;
            return 1;
        }
    }
}
