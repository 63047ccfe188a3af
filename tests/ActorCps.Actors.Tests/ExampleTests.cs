using ActorCps.Examples;
using ActorCps.TestKit;

namespace ActorCps.Actors.Tests;

public sealed class ExampleTests : CellTestKit
{
    [Fact]
    public void A_lost_upload_still_spends_its_blocks()
    {
        var cell = StartCell(new Scenario("two-sensors"), new AgedHybrid());
        Assert.Equal(1, cell.Step().Delivered);

        cell.Inject(new Fault("loss").With("message", "upload").With("devices", 0));
        var air = cell.Listen();
        var round = cell.Step();

        Assert.Equal(0, ((Grant)air.FishForMessage(message => message is Grant)).Device);
        Assert.Equal([Outcome.UploadLost, Outcome.NotGranted], round.Offers.Select(offer => offer.Outcome));
        Assert.Equal(1, round.BlocksUsed);
    }

    [Fact]
    public void The_device_that_has_waited_longer_goes_first()
    {
        PricedOffer Offer(int device) => new(device, Item: 0, Encoding: 0, Bits: 90, Utility: 1, Gain: 1, Blocks: 1);
        var round = new SchedulingRound([Offer(0), Offer(1)], budget: 1)
        {
            Number = 10,
            History = ServiceHistory.After(rounds: 9, new PastGrant(Round: 8, Device: 0, DeliveredBits: 90)),
        };

        Assert.Equal([1], new AgedHybrid().Grant(round));
    }

    [Fact]
    public void The_policy_conforms() => Conformance.Check(new AgedHybrid());

    [Fact]
    public void The_application_conforms() => Conformance.Check(new Tracking());
}
