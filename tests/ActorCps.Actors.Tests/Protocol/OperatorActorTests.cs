using Akka.Actor;
using Akka.TestKit;
using Akka.TestKit.TestActors;

namespace ActorCps.Actors.Tests;

/// <summary>The test actor plays the base station and the placement, and a probe the only group.</summary>
public sealed class OperatorActorTests : ProtocolTestKit
{
    private readonly Diary diary = new();
    private readonly TestProbe group;
    private RunControl control;
    private IActorRef operatorRef = null!;

    public OperatorActorTests()
    {
        control = new RunControl(diary);
        group = CreateTestProbe();
    }

    [Fact]
    public async Task It_concludes_each_round_once_and_acknowledges_in_the_next()
    {
        Begin();
        Send(Closed(At(0), 1), Closed(At(1), 1), Closed(At(1), 1), Closed(At(3), 1));
        Assert.Equal([new ReceiptEntry(0, 0, 1, true)], ToGroup<RoundOpened>(At(2)).Receipts);
        Send(Closed(At(2), float.NaN));
        Assert.Equal([new ReceiptEntry(0, 0, 2, false)], ToGroup<RoundOpened>(At(3)).Receipts);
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
        Send(new GroupSnapshot(At(1), 0, [[9]], []), new StationSnapshot(At(1), 0, [], []));
        Send(Closed(At(2), 2), new PlacementBroken(), Closed(At(3), 3));
        Assert.Equal([At(2), At(3)], [Next<OpenRound>().Stamp, Next<OpenRound>().Stamp]);

        var configure = Assemble();
        Send(Closed(At(2), 2), Closed(At(2, attempt: 2), 2), Closed(At(3, attempt: 2), 3));

        await control.Ended.Task.WaitAsync(Patience);
        Assert.Equal((At(1, attempt: 2), (byte)9), (configure.Stamp, ToGroup<RestoreGroup>(configure.Stamp).Devices[0][0]));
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
        Send(new StationSnapshot(At(1), 0, [], []), new GroupSnapshot(At(1), 0, [], []));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => control.Ended.Task.WaitAsync(Patience));
        Assert.Equal(1, diary.Saved?.Round);
    }

    [Fact]
    public async Task The_end_of_a_pause_from_before_a_rewind_does_not_end_a_later_one()
    {
        control = new RunControl(diary) { Pace = TimeSpan.FromHours(1) };
        Begin();
        Send(Closed(At(1), 1), new PlacementBroken());
        Assemble();

        Send(Closed(At(1, attempt: 2), 1), new OperatorActor.Advance(After: At(1)), new OperatorActor.Interrupt());

        // An interruption would wait for a round that had been opened.
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => control.Ended.Task.WaitAsync(Patience));
    }

    private static CellClosed Closed(Stamp stamp, float value) =>
        new(stamp, 0, default, [0], [new([new(0, new(0, 0, 32, 1), 0, 1)], [Outcome.Delivered], [BitConverter.GetBytes(value)])], null, []);

    private T ToGroup<T>(Stamp stamp) =>
        group.FishForMessage<T>(message => stamp == ((message as RoundOpened)?.Stamp ?? (message as RestoreGroup)?.Stamp), Patience);

    private void Begin(double checkpointIntervalS = 86_400)
    {
        var scenario = new Scenario("counting").With("devices", 1).With("rounds", 3).With("checkpoint.interval_s", checkpointIntervalS);
        var plan = Counting.Plan(scenario: scenario);
        operatorRef = Start(() => new OperatorActor(plan.Operator, plan.Monitor, Run, control, Transport.Local, BlackHoleActor.Props));
        Assemble();
    }

    private Configure Assemble()
    {
        Send(new Placed([TestActor], [group]));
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
