namespace ActorCps;

/// <summary>Loses each message independently.</summary>
internal sealed class LossFault() : FaultKind("loss", "Messages are lost independently")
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

            sent.Lost = true;
            return 1;
        }
    }
}
