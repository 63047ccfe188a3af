namespace ActorCps;

/// <summary>The base station is off the air: no blocks, and no message gets through.</summary>
internal sealed class OutageFault() : FaultKind("outage", "The base station is off the air")
{
    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability];

    public override bool IsCellWide => true;

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        /// <summary>The outage is logged once, and not for each message that it takes.</summary>
        public override double? OnMessage(ref Transmission sent)
        {
            sent.Lost |= scope.Strikes(sent.Round);
            return null;
        }

        public override double? OnCell(int round, ref CellCondition condition)
        {
            if (!scope.Strikes(round))
            {
                return null;
            }

            condition.Outage = true;
            return 1;
        }
    }
}
