using ActorCps.TestKit;

namespace ActorCps.Actors.Tests;

/// <summary>What each fault does to device 0 of a cell with room for all.</summary>
public sealed class FaultEffectTests : CellTestKit
{
    [Theory]
    [InlineData(UtilityFlow.Reported, "loss", "report", Outcome.ReportLost)]
    [InlineData(UtilityFlow.Reported, "delay", "report", Outcome.ReportLate)]
    [InlineData(UtilityFlow.Reported, "loss", "grant", Outcome.GrantLost)]
    [InlineData(UtilityFlow.Reported, "delay", "grant", Outcome.GrantLate)]
    [InlineData(UtilityFlow.Reported, "loss", "upload", Outcome.UploadLost)]
    [InlineData(UtilityFlow.Reported, "delay", "upload", Outcome.UploadLate)]
    [InlineData(UtilityFlow.Reported, "straggler", null, Outcome.ReportLate)]
    [InlineData(UtilityFlow.Expected, "straggler", null, Outcome.UploadLate)]
    [InlineData(UtilityFlow.Expected, "loss", "broadcast", Outcome.BroadcastLost)]
    [InlineData(UtilityFlow.Expected, "crash", null, Outcome.DeviceDown)]
    public void The_outcome_says_why_an_offer_did_not_arrive(UtilityFlow flow, string kind, string? message, Outcome expected)
    {
        var fault = new Fault(kind).With("devices", 0);

        var round = Cell(flow, message is null ? fault : fault.With("message", message)).Step();

        Assert.Equal([expected, Outcome.Delivered, Outcome.Delivered], round.Offers.Select(offer => offer.Outcome));
        Assert.Equal(expected.WasGranted() ? 3 : 2, round.BlocksUsed);
        Assert.Equal(0, Assert.Single(round.Faults).Device);
    }

    [Theory]
    [InlineData(0.2, Outcome.Delivered)]
    [InlineData(0.3, Outcome.UploadLate)]
    [InlineData(0.4, Outcome.GrantLate)]
    [InlineData(0.6, Outcome.ReportLate)]
    public void Delays_add_up_along_the_path_against_a_deadline_of_one_second(double each, Outcome expected) =>
        Assert.Equal(
            expected, Cell(UtilityFlow.Reported, new Fault("delay").With("message", "all").With("delay_s", each)).Step().Offers[0].Outcome);

    [Theory]
    [InlineData("grant", 2)]
    [InlineData("upload", 3)]
    public void Only_what_is_sent_costs_energy(string lost, int blocksSent)
    {
        Register(new Counting());
        var scenario = Base.With("radio.power_w", 2).WithFault(new Fault("loss").With("message", lost).With("devices", 0));

        Assert.Equal(blocksSent * 2 * 0.0005, StartCell(scenario, "hybrid").Step().Uplink.EnergyJ, 1e-15);
    }

    [Fact]
    public void Each_device_has_noise_of_its_own()
    {
        var cell = Cell(UtilityFlow.Reported, new Fault("corrupt").With("mode", "noise"));
        var air = cell.Listen();
        cell.Step();

        // Each of three devices has a broadcast, a report, a grant and an upload, and would have sent the value 1.
        var uploads = air.ReceiveN(12, TimeSpan.FromSeconds(30)).OfType<Upload>();
        Assert.Equal(3, uploads.DistinctBy(upload => BitConverter.ToSingle(upload.Payload)).Count());
    }

    [Fact]
    public void A_device_without_its_receipt_waits_and_then_goes_on_in_step()
    {
        var rounds = Cell(UtilityFlow.Reported, new Fault("loss").With("message", "ack").With("devices", 0).With("rounds", "2-3"))
            .RunToEnd();

        Assert.Equal([3, 2, 2, 3, 3, 3], rounds.Select(round => round.Delivered));
        Assert.Equal(0, rounds[^1].Measure("out_of_step"));
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 3)]
    public void A_crashed_device_comes_back_with_or_without_its_count(bool keepState, int outOfStep)
    {
        var rounds = Cell(UtilityFlow.Reported, new Fault("crash").With("devices", 0).With("rounds", "2-3").With("keep_state", keepState))
            .RunToEnd();

        Assert.Equal([3, 2, 2, 3, 3, 3], rounds.Select(round => round.Offered));
        Assert.Equal(outOfStep, rounds[^1].Measure("out_of_step"));
    }

    [Theory]
    [InlineData("up", 1, Outcome.ReportLost)]
    [InlineData("down", 0, null)]
    public void A_partition_cuts_one_way(string direction, int reports, Outcome? outcome)
    {
        var round = Cell(UtilityFlow.Reported, new Fault("partition").With("devices", 0).With("direction", direction)).Step();

        Assert.Equal(2 + reports, round.Offered);
        Assert.Equal(
            outcome, round.Offers.Where(offer => offer.Offer.Device == 0).Select(offer => (Outcome?)offer.Outcome).SingleOrDefault());
    }

    [Fact]
    public void Duplicates_are_really_sent_and_change_nothing()
    {
        var doubled = Cell(UtilityFlow.Reported, new Fault("duplicate").With("message", "all").With("devices", 0));
        doubled.Step();
        var air = doubled.Listen();
        doubled.Step();

        // Five kinds of message for each of three devices, and device 0's five again.
        Assert.Equal(
            [4, 4, 4, 4, 4], air.ReceiveN(20, TimeSpan.FromSeconds(30)).CountBy(message => message.GetType()).Select(kind => kind.Value));
        Assert.Equal(StartCell(Base, "hybrid").RunToEnd()[^1].Fingerprint, doubled.RunToEnd()[^1].Fingerprint);
    }

    [Fact]
    public void An_outage_and_a_cut_take_the_budget()
    {
        var rounds = Cell(
            UtilityFlow.Expected,
            new Fault("outage").With("rounds", 2),
            new Fault("budget-cut").With("cut", 0.9).With("rounds", "2-3")).RunToEnd();

        Assert.Equal([30_000, 0, 3_000, 30_000], rounds.Take(4).Select(round => round.BlocksBudget));
        Assert.All(rounds[1].Offers, offer => Assert.Equal(Outcome.Outage, offer.Outcome));
    }

    [Fact]
    public void A_value_that_is_not_finite_is_rejected() =>
        Assert.Equal(Outcome.Rejected, Cell(UtilityFlow.Reported, new Fault("corrupt").With("mode", "nan")).Step().Offers[0].Outcome);

    [Fact]
    public void A_grant_is_too_small_just_when_the_true_channel_needs_more_blocks()
    {
        var scenario = new Scenario("demand-response").With("devices", 300);
        var truth = StartCell(scenario, "unlimited");
        var stale = StartCell(scenario.WithFault(new Fault("stale-channel")), "unlimited");
        var (before, now) = (truth.Step().Offers, truth.Step().Offers);
        stale.Step();

        var offers = stale.Step().Offers;

        Assert.Equal(before.Select(offer => offer.Offer.Gain), offers.Select(offer => offer.Offer.Gain));
        Assert.Equal(
            now.Zip(before, (a, b) => a.Offer.Blocks > b.Offer.Blocks), offers.Select(offer => offer.Outcome == Outcome.GrantTooSmall));
    }

    [Theory]
    [InlineData(false, 6)]
    [InlineData(true, 1)]
    public void The_defence_takes_a_liars_gain_away_after_its_first_upload(bool defends, int roundsWon)
    {
        Register(new Counting());
        var oneBlock = Base.With("radio.blocks_per_slot", 1).With("radio.interval_s", 0.0005).With("defence.discount_liars", defends);

        var rounds = StartCell(oneBlock.WithFault(new Fault("inflate").With("devices", 0)), "hybrid").RunToEnd();

        Assert.Equal(roundsWon, rounds.Count(round => round.Offers[0].Granted));
    }

    [Fact]
    public void A_checkpoint_remembers_who_has_lied()
    {
        var plan = Counting.Plan(scenario: Base.With("defence.discount_liars", true));
        var rules = new OperatorRules(plan.Operator);
        var inflated = new GrantedOffer(0, new Offer(Device: 0, Item: 0, Bits: 32, Utility: 4), 0, 1);
        GroupAccount[] delivered = [new([inflated], [Outcome.Delivered], [BitConverter.GetBytes(1f)])];
        rules.Report(rules.Take(1, [new CellAccount(default, [0], delivered, Offers: null, Faults: [])]));

        var restored = new OperatorRules(plan.Operator);
        BinaryState.Restore(BinaryState.Capture(rules.Save), restored.Load);

        Assert.Equal([0.25, 1, 1], restored.Trust!);
    }

    private static Scenario Base => new Scenario("counting").With("rounds", 6);

    private TestCell Cell(UtilityFlow flow, params Fault[] faults)
    {
        Register(new Counting(flow));
        return StartCell(Base.WithFaults(faults), "hybrid");
    }
}
