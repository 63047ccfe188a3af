using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Core.Tests;

/// <summary>The phases of a round for devices 3 to 5, stepped without actors. A round's deadline is one second.</summary>
public sealed class LinkPhaseTests
{
    private readonly RecordingDownlink downlink = new();

    [Fact]
    public void Reports_keep_the_order_of_devices_however_they_arrive()
    {
        var phase = new ReportPhase(Link());
        phase.Start(downlink);

        phase.Take(5, [OfferOf(5)]);
        phase.Take(3, [OfferOf(3), OfferOf(3, item: 1)]);
        Assert.Null(phase.Take(5, [OfferOf(5, item: 9)]));
        Assert.False(phase.IsComplete);
        phase.Take(4, []);

        Assert.True(phase.IsComplete);
        Assert.Equal([OfferOf(3), OfferOf(3, item: 1), OfferOf(5)], phase.Result().Offers);
    }

    [Fact]
    public void A_device_that_is_down_is_not_waited_for_and_a_lost_report_is_still_accounted_for()
    {
        var phase = new ReportPhase(Link(On(3, "crash"), On(4, "loss").With("message", "report"), On(5, "inflate").With("factor", 3)));
        phase.Start(downlink);

        phase.Take(4, [OfferOf(4)]);
        phase.Take(5, [OfferOf(5)]);

        Assert.Equal(["broadcast 4", "broadcast 5"], downlink.Messages);
        Assert.Equal([Outcome.ReportLost, Outcome.NotGranted], phase.Result().Fates);
        Assert.Equal([2.0, 6.0], phase.Result().Offers.Select(offer => offer.Utility));
    }

    [Fact]
    public void A_sleeping_device_hears_one_broadcast_before_its_grants_and_a_duplicate_twice()
    {
        var link = Link(On(5, "duplicate").With("message", "grant"));
        var grants = Grants(OfferOf(3), OfferOf(3, item: 1), OfferOf(5));

        new UploadPhase(link, grants, UtilityFlow.Expected, hasBroadcast: true).Start(downlink);

        Assert.Equal(["broadcast 3", "grant 3.0", "grant 3.1", "broadcast 5", "grant 5.0", "grant 5.0"], downlink.Messages);
    }

    [Fact]
    public void Each_grant_ends_in_one_outcome_however_its_uploads_arrive()
    {
        var link = Link(On(4, "loss").With("message", "upload"));
        var phase = new UploadPhase(link, Grants(OfferOf(3), OfferOf(4), OfferOf(5)), UtilityFlow.Reported, hasBroadcast: true);
        phase.Start(downlink);

        Assert.Null(phase.Take(5, 0, payload: null));
        Assert.Equal(Fate.Arrives, phase.Take(3, 0, [7]));
        Assert.Null(phase.Take(3, 0, [8]));
        Assert.Null(phase.Take(4, item: 1, [9]));
        Assert.False(phase.IsComplete);
        Assert.Equal(Fate.Lost, phase.Take(4, 0, [9]));

        Assert.True(phase.IsComplete);
        Assert.Equal([Outcome.Delivered, Outcome.UploadLost, Outcome.DeviceWaiting], phase.Outcomes);
        Assert.Equal([[7], null, null], phase.Payloads);
    }

    /// <summary>0.6 s of computing and 0.6 s on the grant's way pass the deadline together, and neither does alone.</summary>
    [Theory]
    [InlineData(UtilityFlow.Reported, Outcome.GrantLate)]
    [InlineData(UtilityFlow.Expected, Outcome.UploadLate)]
    public void A_straggler_computes_before_it_reports_or_after_it_is_woken(UtilityFlow flow, Outcome expected)
    {
        var link = Link(On(3, "straggler").With("delay_s", 0.6), On(3, "delay").With("message", "grant").With("delay_s", 0.6));
        var phase = new UploadPhase(link, Grants(OfferOf(3)), flow, hasBroadcast: false);

        phase.Start(downlink);
        phase.Take(3, 0, [1]);

        Assert.Equal([expected], phase.Outcomes);
    }

    [Fact]
    public void A_receipt_is_tried_again_until_it_is_heard_and_other_groups_keep_theirs()
    {
        var queue = new ReceiptQueue();
        ReceiptEntry[] receipts = [.. Enumerable.Range(2, 5).Select(device => new ReceiptEntry(device, Item: 0, Round: 1, Accepted: true))];

        queue.Send(receipts, Link(On(4, "loss").With("message", "ack")), downlink);
        Assert.Equal([4], queue.Unheard.Select(receipt => receipt.Device));
        queue.Send([], Link(), downlink);

        Assert.Equal(["receipt 3", "receipt 5", "receipt 4"], downlink.Messages);
        Assert.Empty(queue.Unheard);
    }

    private static Fault On(int device, string kind) => new Fault(kind).With("devices", device);

    private static Offer OfferOf(int device, int item = 0) => new(device, item, Bits: 8, Utility: 2);

    private static GrantedOffer[] Grants(params Offer[] offers) => [.. offers.Select((offer, i) => new GrantedOffer(i, offer, i, 1))];

    private static GroupLink Link(params Fault[] faults)
    {
        var scenario = new Scenario("admm").With("devices", 9).With("admm.size", 4).With("radio.deadline_s", 1);
        scenario = faults.Aggregate(scenario, (soFar, fault) => soFar.WithFault(fault));
        var catalog = new Catalog([.. BuiltInApplications.All, .. BuiltInPolicies.All, .. BuiltInChannels.All, .. BuiltInFaults.All]);
        var plan = new RunPlan(scenario, catalog, new DataFiles(), "hybrid", seed: 1);
        return new GroupLink(plan.Faults, round: 2, firstDevice: 3, devices: 3, absences: []);
    }

    private sealed class RecordingDownlink : IDownlink
    {
        public List<string> Messages { get; } = [];

        public void Restart(int device) => Messages.Add($"restart {device}");

        public void Receipt(in ReceiptEntry receipt) => Messages.Add($"receipt {receipt.Device}");

        public void Command(int device, ReadOnlyMemory<byte> command) => Messages.Add($"command {device} of {command.Length} bytes");

        public void Broadcast(int device) => Messages.Add($"broadcast {device}");

        public void Expect(int device)
        {
        }

        public void Grant(in GrantedOffer granted, Corruption? corruption) =>
            Messages.Add($"grant {granted.Offer.Device}.{granted.Offer.Item}");
    }
}
