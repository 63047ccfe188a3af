namespace ActorCps;

/// <summary>Part of the budget is taken away.</summary>
internal sealed class BudgetCutFault() : FaultKind("budget-cut", "The cell has fewer resource blocks")
{
    private static readonly Setting<double> Cut = Setting.Number("cut", 0.5, "The share of the budget that is taken away.", 0, 1);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, Cut];

    public override bool IsCellWide => true;

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        public override double? OnCell(int round, ref CellCondition condition)
        {
            if (!scope.Strikes(round))
            {
                return null;
            }

            var blocks = (int)Math.Round(condition.Budget * scope.Get(Cut));
            condition.Budget -= blocks;
            return blocks;
        }
    }
}
