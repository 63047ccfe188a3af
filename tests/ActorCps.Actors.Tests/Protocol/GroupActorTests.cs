using Akka.Actor;

namespace ActorCps.Actors.Tests;

public sealed class GroupActorTests : ProtocolTestKit
{
    private readonly IActorRef group;

    // 36 devices make groups of three, and group 1 holds devices 3 to 5.
    public GroupActorTests()
    {
        var plan = Counting.Plan(scenario: new Scenario("counting").With("devices", 36));
        group = Start(() => new GroupActor(plan.Groups, plan.Monitor, Run, 1, Transport.Local));
        Send(new RestoreGroup(At(0), [TestActor], [], []));
    }

    [Fact]
    public async Task Each_device_is_a_child_actor_and_their_reports_come_as_one_batch()
    {
        Send(Opened(At(1)));

        Assert.Equal([3, 4, 5], Next<Reports>().Offers.Select(offer => offer.Device));
        Assert.Equal("4", (await Sys.ActorSelection(group.Path / "4").ResolveOne(Patience)).Path.Name);
    }

    [Fact]
    public void Stale_and_repeated_messages_have_no_second_answer()
    {
        Send(Opened(At(2)));
        Next<Reports>();
        Send(Opened(At(2)), Opened(At(1)), new RestoreGroup(At(0), [TestActor], [], []));
        Send(GrantsOf(At(1), 3), GrantsOf(At(2), 4, 5), GrantsOf(At(2), 4, 5));
        Assert.Equal([Outcome.Delivered, Outcome.Delivered], Next<Uploads>().Outcomes);

        Send(new Upload(At(2), 4, 0, [1]), new Report(At(2), 4, []), new Upload(At(1), 3, 0, [1]), new TakeSnapshot(At(2)));

        Assert.Equal(3, Next<GroupSnapshot>().Devices.Length);
    }

    [Fact]
    public void Grants_that_overtake_their_attempt_are_kept_for_their_round()
    {
        Send(GrantsOf(At(1, attempt: 2), 4), new RestoreGroup(At(0, attempt: 2), [TestActor], [], []), Opened(At(1, attempt: 2)));
        Next<Reports>();

        Assert.Equal([Outcome.Delivered], Next<Uploads>().Outcomes);
    }

    [Fact]
    public void A_device_reports_to_its_new_cell_from_the_round_of_its_handover()
    {
        var neighbour = CreateTestProbe();
        Send(new RestoreGroup(At(0, attempt: 2), [TestActor, neighbour], [0, 0, 1], []));

        Send(Opened(At(1, attempt: 2)) with { Handovers = [new(Device: 3, From: 0, To: 1), new(Device: 30, From: 1, To: 0)] });

        Assert.Equal([4], Next<Reports>().Offers.Select(offer => offer.Device));
        Assert.Equal([3, 5], neighbour.ExpectMsg<Reports>(Patience).Offers.Select(offer => offer.Device));
    }

    [Fact]
    public void No_grants_is_an_answer_too()
    {
        Send(Opened(At(1)));
        Next<Reports>();
        Send(GrantsOf(At(1)));

        Assert.Empty(Next<Uploads>().Outcomes);
    }

    [Fact]
    public void A_payload_one_byte_larger_than_its_offer_fails_the_run()
    {
        Send(Opened(At(1)));
        Next<Reports>();
        Send(new Grants(At(1), Cell: 0, [new(0, new Offer(3, 0, Bits: 24, 1), 0, 1)]));

        Assert.Contains("device 3 offered 24 bits for item 0, and sent 32", Next<Failed>().Reason);
    }

    [Fact]
    public void An_unknown_message_fails_the_run()
    {
        Send("hello");

        Assert.Contains("does not understand String", Next<Failed>().Reason);
    }

    private static RoundOpened Opened(Stamp stamp) => new(stamp, [], [], []);

    private static Grants GrantsOf(Stamp stamp, params int[] devices) =>
        new(stamp, Cell: 0, [.. devices.Select((device, i) => new GrantedOffer(i, new Offer(device, 0, 32, 1), i, 1))]);

    private void Send(params object[] messages) => Array.ForEach(messages, message => group.Tell(message, TestActor));
}
