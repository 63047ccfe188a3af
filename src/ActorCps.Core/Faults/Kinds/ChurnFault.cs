namespace ActorCps;

/// <summary>Devices come and go, in spells of geometric length.</summary>
internal sealed class ChurnFault() : FaultKind("churn", "Devices come and go at random; probability is the share of rounds away")
{
    private static readonly Setting<double> Spell =
        Setting.Number("down_rounds", 5, "The mean length of an absence, in rounds.", 1, 10_000);

    public override IReadOnlyList<Setting> Settings => [FaultKeys.Probability, Spell, FaultKeys.KeepState];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : DowntimeRule(scope.Get(FaultKeys.KeepState))
    {
        private readonly TwoStateChain chain = new(scope, Spell);

        protected override bool IsDown(int device, int round) => chain.IsBad(device, round);
    }
}
