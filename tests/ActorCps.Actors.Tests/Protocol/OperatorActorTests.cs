using Akka.Actor;
using Akka.TestKit.TestActors;

namespace ActorCps.Actors.Tests;

/// <summary>The test actor plays the base station and the placement.</summary>
public sealed class OperatorActorTests : ProtocolTestKit
{
    private readonly Diary diary = new();
    private readonly RunControl control;
    private IActorRef operatorRef = null!;

    public OperatorActorTests() => control = new RunControl(diary);

    [Fact]
    public async Task It_concludes_each_round_once_and_acknowledges_in_the_next()
    {
        Begin();
        Send(Closed(At(0), 1), Closed(At(1), 1), Closed(At(1), 1), Closed(At(3), 1));
        Assert.Equal([new ReceiptEntry(0, 0, 1, true)], Next<OpenRound>().ForGroups.Receipts);
        Send(Closed(At(2), float.NaN));
        var third = Next<OpenRound>();
        Assert.Equal([new ReceiptEntry(0, 0, 2, false)], third.ForGroups.Receipts);
        Assert.Equal([new GrantPlace(Group: 0, Slot: 0)], third.Rejected);
        Send(Closed(At(3), 2));

        await control.Ended.Task.WaitAsync(Patience);
        Assert.Equal([1, 1, 2], diary.Rounds.Select(round => round.Goal));
    }

    [Fact]
    public async Task After_a_loss_it_rewinds_to_its_checkpoint_and_reports_no_round_twice()
    {
        Begin(checkpointIntervalS: 0);
        Send(Closed(At(1), 1));
        Next<TakeSnapshot>();
        diary.KeepsCheckpoints = false;
        Send(new Snapshot(At(1), [[9]], []), Closed(At(2), 2), new PlacementBroken(), Closed(At(3), 3));
        Assert.Equal([At(2), At(3)], [Next<OpenRound>().ForGroups.Stamp, Next<OpenRound>().ForGroups.Stamp]);

        var configure = Assemble();
        Send(Closed(At(2), 2), Closed(At(2, attempt: 2), 2), Closed(At(3, attempt: 2), 3));

        await control.Ended.Task.WaitAsync(Patience);
        Assert.Equal((At(1, attempt: 2), (byte)9), (configure.Stamp, configure.Devices[0][0]));
        Assert.Equal([(1, 1.0), (2, 2.0), (3, 3.0)], diary.Rounds.Select(round => (round.Round, round.Goal)));
    }

    [Fact]
    public async Task A_round_that_comes_out_differently_the_second_time_fails_the_run()
    {
        Begin();
        Send(Closed(At(1), 1), new PlacementBroken());
        Next<OpenRound>();
        Assemble();
        Send(Closed(At(1, attempt: 2), float.NaN));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => control.Ended.Task.WaitAsync(Patience));
        Assert.Contains("Round 1 came out differently", failure.Message);
    }

    [Fact]
    public async Task An_interruption_ends_the_round_and_saves_it()
    {
        Begin();
        Send(new OperatorActor.Interrupt(), Closed(At(1), 1));
        Next<TakeSnapshot>();
        Send(new Snapshot(At(1), [], []));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => control.Ended.Task.WaitAsync(Patience));
        Assert.Equal(1, diary.Saved?.Round);
    }

    private static RoundClosed Closed(Stamp stamp, float value) =>
        new(stamp, default, [[new(0, new(0, 0, 32, 1), 0, 1)]], [[Outcome.Delivered]], [[BitConverter.GetBytes(value)]], null, []);

    private void Begin(double checkpointIntervalS = 86_400)
    {
        var plan = Counting.Plan(scenario: new Scenario("counting").With("rounds", 3).With("checkpoint.interval_s", checkpointIntervalS));
        operatorRef = Start(() => new OperatorActor(plan.Operator, plan.Monitor, Run, control, Transport.Local, BlackHoleActor.Props));
        Assemble();
    }

    private Configure Assemble()
    {
        Send(new Placed(TestActor, []));
        var configure = Next<Configure>();
        Next<OpenRound>();
        return configure;
    }

    private void Send(params object[] messages) => Array.ForEach(messages, message => operatorRef.Tell(message, TestActor));

    private sealed class Diary : IRunObserver
    {
        public List<RoundReport> Rounds { get; } = [];

        public Checkpoint? Saved { get; private set; }

        public bool KeepsCheckpoints { get; set; } = true;

        public RoundDetail Detail => new(Traces: false);

        public void RoundEnded(RoundReport report) => Rounds.Add(report);

        public void Checkpointed(Checkpoint checkpoint) => Saved = checkpoint;
    }
}
