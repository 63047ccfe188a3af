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
    public void The_policy_conforms() => Conformance.Check(new AgedHybrid());

    [Fact]
    public void The_application_conforms() => Conformance.Check(new Tracking());
}
