using Akka.Actor;

namespace ActorCps.Actors.Tests;

/// <summary>Two devices in a group each, and a budget of one block. The test actor plays the operator and both groups.</summary>
public sealed class BaseStationActorTests : ProtocolTestKit
{
    private IActorRef station = ActorRefs.Nobody;

    [Fact]
    public void It_grants_when_every_group_has_reported_whatever_their_order()
    {
        Begin(UtilityFlow.Reported);
        Send(Open(At(1)));

        Send(
            ReportOf(At(1), 1, utility: 5),
            ReportOf(At(1), 1, utility: 0),
            ReportOf(At(0), 0, utility: 9),
            Open(At(1)),
            ReportOf(At(1), 0, utility: 2));

        Assert.Equal([0, 1], ExpectForBoth<Grants>().Select(grants => grants.Granted.Length));
    }

    [Fact]
    public void It_closes_a_round_once_and_with_each_groups_first_answer()
    {
        Begin(UtilityFlow.Expected);
        Send(Open(At(1), [new(0, 0, 32, 1), new(1, 0, 32, 2)]));
        ExpectForBoth<Grants>();
        var arrived = new Uploads(At(1), 1, [Outcome.Delivered], [[7]], []);
        var none = new Uploads(At(1), 0, [], [], []);

        Send(
            arrived with { Stamp = At(1, attempt: 0), Payloads = [[6]] },
            arrived,
            arrived with { Payloads = [[8]] },
            none,
            none,
            Open(At(2)));

        var closed = Next<CellClosed>();
        Assert.Equal(
            (2, 1, 1L, (byte)7),
            (closed.Totals.Offered, closed.Totals.Granted, closed.Totals.BlocksUsed, closed.Accounts[1].Payloads[0]![0]));
        Assert.Equal(At(2), Next<Grants>().Stamp);
    }

    [Fact]
    public void A_report_that_overtakes_its_round_is_kept_for_it()
    {
        Begin(UtilityFlow.Reported);

        Send(ReportOf(At(1), 1, utility: 5), Open(At(1)), ReportOf(At(1), 0, utility: 2));

        Assert.Equal([0, 1], ExpectForBoth<Grants>().Select(grants => grants.Granted.Length));
    }

    [Fact]
    public void An_adaptive_policy_grants_by_the_operators_second_valuation()
    {
        Begin(UtilityFlow.Expected, "adaptive");
        Send(Open(At(1), [new(0, 0, 32, 1), new(1, 0, 32, 2)]));
        Assert.Equal([1L, 1L], Next<Quote>().Offers.Select(offer => offer.Blocks));

        Send(new Valuation(At(0), [0, 9]), new Valuation(At(1), [9, 0]), new Valuation(At(1), [0, 9]));

        Assert.Equal([1, 0], ExpectForBoth<Grants>().Select(grants => grants.Granted.Length));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1)]
    public void A_utility_that_is_no_worth_is_never_ranked(double utility)
    {
        Begin(UtilityFlow.Expected);
        Send(Open(At(1), [new(0, 0, 32, utility)]));

        Assert.All(ExpectForBoth<Grants>(), grants => Assert.Empty(grants.Granted));
    }

    [Fact]
    public void Offers_out_of_order_fail_the_run()
    {
        Begin(UtilityFlow.Expected);
        Send(Open(At(1), [new(1, 0, 32, 1), new(0, 0, 32, 1)]));

        Assert.Contains("out of order", Next<Failed>().Reason);
    }

    private static OpenRound Open(Stamp stamp, Offer[]? expected = null) => new(stamp, expected, Trust: null, Trace: false);

    private static Reports ReportOf(Stamp stamp, int device, double utility) =>
        new(stamp, device, [new(device, 0, 32, utility)], [Outcome.NotGranted], []);

    private void Begin(UtilityFlow flow, string policy = "hybrid")
    {
        var scenario = new Scenario("counting").With("devices", 2).With("radio.blocks_per_slot", 1).With("radio.interval_s", 0.0005);
        var plan = Counting.Plan(flow, scenario, policy);
        station = Start(() => new BaseStationActor(plan.Station, plan.Monitor, Run, cell: 0, Transport.Local));
        Send(new Configure(At(0), [TestActor, TestActor], CellOf: [], States: []));
    }

    private T[] ExpectForBoth<T>() => [Next<T>(), Next<T>()];

    private void Send(params object[] messages) => Array.ForEach(messages, message => station.Tell(message, TestActor));
}
