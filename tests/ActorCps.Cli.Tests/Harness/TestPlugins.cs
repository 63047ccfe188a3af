namespace ActorCps.Cli.Tests;

/// <summary>
/// The hybrid policy, except that in round N it writes the file at-N and waits for as long as hold-N exists. A test can so
/// strike in the middle of a chosen round, however slow the machine is.
/// </summary>
public sealed class GatePolicy() : Policy("gate", "")
{
    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        while (File.Exists($"hold-{round.Number}"))
        {
            File.WriteAllText($"at-{round.Number}", "");
            Thread.Sleep(20);
        }

        return round.GrantByRank(offer => offer.Utility / offer.Blocks);
    }
}

public sealed class ThrowingPolicy() : Policy("throws", "")
{
    public override IEnumerable<int> Grant(SchedulingRound round) => throw new InvalidOperationException("out of ideas");
}

public sealed class GreedyPolicy() : Policy("greedy", "")
{
    public override IEnumerable<int> Grant(SchedulingRound round) => Enumerable.Range(0, round.Offers.Count);
}

public sealed class NegativeChannel() : ChannelModel("negative", "")
{
    public override ChannelGain Prepare(RunContext context) => (_, _) => -1;
}

/// <summary>Its devices throw when they are told that an upload was not taken, which only a fault brings about.</summary>
public sealed class Fragile() : Application("fragile", "", new Goal("nothing", "", LowerIsBetter: true))
{
    public override Workload Prepare(RunContext context) => new(() => new Taker(), device => new Sender(device));

    private sealed class Sender(int device) : DeviceSide
    {
        public override IEnumerable<Offer> Offers(int round) => [new(device, 0, 8, 1)];

        public override byte[] Upload(in UploadRequest request) => [0];

        public override void Settle(int item, bool accepted) =>
            _ = accepted ? item : throw new InvalidOperationException("never been refused");
    }

    private sealed class Taker : OperatorSide
    {
        public override bool Accept(in Delivery delivery) => true;

        public override RoundResult Conclude(int round) => new(0);
    }
}
