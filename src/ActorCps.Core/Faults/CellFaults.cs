namespace ActorCps;

/// <summary>The base station is off the air: no blocks, and no message gets through.</summary>
internal sealed class OutageFault(FaultScope scope) : FaultRule
{
    public static readonly FaultKind Kind =
        new("outage", "The base station is off the air", [FaultKeys.Probability], scope => new OutageFault(scope)) { IsCellWide = true };

    public override void OnMessage(ref Transmission sent, List<FaultEvent> log) => sent.Lost |= scope.Strikes(sent.Round);

    public override void OnCell(int round, ref CellCondition condition, List<FaultEvent> log)
    {
        if (scope.Strikes(round))
        {
            condition = new CellCondition(Budget: 0, Outage: true);
            log.Add(scope.Event(device: -1));
        }
    }
}

/// <summary>Part of the budget is taken away.</summary>
internal sealed class BudgetCutFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<double> Cut = Setting.Number("cut", 0.5, "The share of the budget that is taken away.", 0, 1);

    public static readonly FaultKind Kind =
        new("budget-cut", "The cell has fewer resource blocks", [FaultKeys.Probability, Cut], scope => new BudgetCutFault(scope))
        {
            IsCellWide = true,
        };

    public override void OnCell(int round, ref CellCondition condition, List<FaultEvent> log)
    {
        if (scope.Strikes(round))
        {
            var blocks = (int)Math.Round(condition.Budget * scope.Get(Cut));
            condition.Budget -= blocks;
            log.Add(scope.Event(device: -1, blocks));
        }
    }
}

/// <summary>The base station schedules by an earlier round's gains; before there is one, by those of round 1.</summary>
internal sealed class StaleChannelFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<int> Age = Setting.Integer("age_rounds", 1, "How old the estimate is, in rounds.", 1);

    public static readonly FaultKind Kind = new(
        "stale-channel", "Channel estimates are out of date", [FaultKeys.Probability, Age], scope => new StaleChannelFault(scope));

    private readonly int age = scope.Get(Age);

    public override void OnEstimate(int device, int round, ref double gain, List<FaultEvent> log)
    {
        if (scope.Strikes(device, round, out _))
        {
            gain = scope.Plan.Radio.Gain(device, Math.Max(1, round - age));
            log.Add(scope.Event(device, Math.Min(age, round - 1)));
        }
    }
}

/// <summary>The base station's estimates have a log-normal error.</summary>
internal sealed class NoisyChannelFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<double> Sigma = Setting.Number("sigma_db", 3, "The error's standard deviation, in decibels.", 0, 100);

    public static readonly FaultKind Kind = new(
        "noisy-channel", "Channel estimates are noisy", [FaultKeys.Probability, Sigma], scope => new NoisyChannelFault(scope));

    private readonly double sigma = scope.Get(Sigma);

    public override void OnEstimate(int device, int round, ref double gain, List<FaultEvent> log)
    {
        if (scope.Strikes(device, round, out var stream))
        {
            var errorDb = sigma * stream.Normal();
            gain *= PortableMath.FromDecibels(errorDb);
            log.Add(scope.Event(device, errorDb));
        }
    }
}
