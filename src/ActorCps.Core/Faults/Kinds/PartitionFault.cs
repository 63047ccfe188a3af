namespace ActorCps;

/// <summary>Cuts the link of some devices, one way or both.</summary>
internal sealed class PartitionFault() : FaultKind("partition", "Devices are cut off, one way or both")
{
    private static readonly Setting<string> Direction =
        Setting.Choice("direction", "\"up\" cuts reports and uploads; \"down\" cuts all that goes to a device.", "both", "up", "down");

    public override IReadOnlyList<Setting> Settings => [Direction];

    public override FaultRule Prepare(FaultScope scope) => new Rule(scope);

    private sealed class Rule(FaultScope scope) : FaultRule
    {
        private readonly string direction = scope.Get(Direction);

        public override double? OnMessage(ref Transmission sent)
        {
            if (direction == (sent.Kind is MessageKind.Report or MessageKind.Upload ? "down" : "up"))
            {
                return null;
            }

            sent.Lost = true;
            return 1;
        }
    }
}
