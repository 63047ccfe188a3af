namespace ActorCps;

/// <summary>Loses each message independently.</summary>
internal sealed class LossFault(FaultScope scope) : FaultRule
{
    public static readonly FaultKind Kind = new(
        "loss", "Messages are lost independently", [FaultKeys.Message, FaultKeys.Probability], scope => new LossFault(scope));

    public override void OnMessage(ref Transmission sent, List<FaultEvent> log)
    {
        if (scope.Strikes(sent, out _))
        {
            sent.Lost = true;
            log.Add(scope.Event(sent));
        }
    }
}

/// <summary>Gilbert–Elliott loss: each device's link is good or bad for a round, with a loss rate for each state.</summary>
internal sealed class BurstLossFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<double> Burst =
        Setting.Number("burst_rounds", 5, "The mean length of a bad spell, in rounds.", 1, 10_000);
    private static readonly Setting<double> InBad = Setting.Number("loss_in_bad", 1, "The chance of loss in a bad round.", 0, 1);
    private static readonly Setting<double> InGood = Setting.Number("loss_in_good", 0, "The chance of loss in a good round.", 0, 1);

    public static readonly FaultKind Kind = new(
        "burst-loss", "Gilbert–Elliott loss; probability is the share of bad rounds",
        [FaultKeys.Message, FaultKeys.Probability, Burst, InBad, InGood], scope => new BurstLossFault(scope));

    private readonly TwoStateChain chain = new(scope, Burst);
    private readonly (double Bad, double Good) loss = (scope.Get(InBad), scope.Get(InGood));

    public override void OnMessage(ref Transmission sent, List<FaultEvent> log)
    {
        if (scope.Covers(sent) && scope.StreamOf(sent).NextDouble() < (chain.IsBad(sent.Device, sent.Round) ? loss.Bad : loss.Good))
        {
            sent.Lost = true;
            log.Add(scope.Event(sent));
        }
    }
}

/// <summary>Holds messages up, in virtual time.</summary>
internal sealed class DelayFault(FaultScope scope) : FaultRule
{
    public static readonly FaultKind Kind = new(
        "delay", "Messages are held up, and miss the round if the delays pass its deadline",
        [FaultKeys.Message, FaultKeys.Probability, FaultKeys.Delay, FaultKeys.Distribution], scope => new DelayFault(scope));

    public override void OnMessage(ref Transmission sent, List<FaultEvent> log)
    {
        if (scope.Strikes(sent, out var stream))
        {
            var delay = scope.DrawDelay(ref stream);
            sent.DelayS += delay;
            log.Add(scope.Event(sent, delay));
        }
    }
}

/// <summary>Delivers messages twice.</summary>
internal sealed class DuplicateFault(FaultScope scope) : FaultRule
{
    public static readonly FaultKind Kind = new(
        "duplicate", "Messages arrive twice", [FaultKeys.Message, FaultKeys.Probability], scope => new DuplicateFault(scope));

    public override void OnMessage(ref Transmission sent, List<FaultEvent> log)
    {
        if (scope.Strikes(sent, out _))
        {
            sent.Repeated = true;
            log.Add(scope.Event(sent));
        }
    }
}

/// <summary>Cuts the link of some devices, one way or both.</summary>
internal sealed class PartitionFault(FaultScope scope) : FaultRule
{
    private static readonly Setting<string> Direction =
        Setting.Choice("direction", "\"up\" cuts reports and uploads; \"down\" cuts broadcasts, grants and acks.", "both", "up", "down");

    public static readonly FaultKind Kind =
        new("partition", "Devices are cut off, one way or both", [Direction], scope => new PartitionFault(scope));

    private readonly string direction = scope.Get(Direction);

    public override void OnMessage(ref Transmission sent, List<FaultEvent> log)
    {
        var spared = sent.Kind is MessageKind.Report or MessageKind.Upload ? "down" : "up";
        if (direction != spared && scope.Covers(sent.Device, sent.Round))
        {
            sent.Lost = true;
            log.Add(scope.Event(sent));
        }
    }
}
