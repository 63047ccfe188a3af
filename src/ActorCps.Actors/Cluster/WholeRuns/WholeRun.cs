using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>A run that this worker has taken whole. It runs as in a single process, and its news goes to its relay in batches.</summary>
internal sealed class WholeRun(ClusterNode node, Emulator emulator, RunWhole run, IActorRef relay) : UntypedActor, IWithTimers
{
    private static readonly TimeSpan BatchInterval = TimeSpan.FromMilliseconds(50);

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(node.Disposal);
    private readonly List<RoundNews> unsent = [];
    private readonly RoundWindow window = new();
    private RunControl? control;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        node.Cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberRemoved));
        RunPreparation.StartAsync(node, run.Order, relay).PipeTo(Self);
    }

    protected override void PostStop()
    {
        node.Cluster.Unsubscribe(Self);
        window.Open();
        control?.Ended.TrySetCanceled();
        stop.Dispose();
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Prepared prepared:
                Start(prepared);
                break;
            case RoundNews round:
                Hold(round);
                break;
            case SendBatch:
                SendRounds();
                break;
            case CheckpointTaken taken:
                SendAfterRounds(taken);
                break;
            case RoundsTaken taken:
                window.Release(taken.Rounds);
                break;
            case StopRun { IsAbandoned: false }:
                stop.Cancel();
                break;
            case StopRun:
            case ClusterEvent.MemberRemoved removed when removed.Member.Address == relay.Path.Address:
                Context.Stop(Self);
                break;
            case RunFinished or RunStopped or Failed:
                SendAfterRounds((IWireMessage)message);
                Context.Stop(Self);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Start(Prepared prepared)
    {
        node.Transport.Send(relay, new RunTaken(prepared.Refusal), Self);
        if (prepared.Plan is not { } plan)
        {
            Context.Stop(Self);
            return;
        }

        control = new RunControl(new Observer(Self, run, window))
        {
            Start = run.Start?.ToCheckpoint(),
            Absences = run.Absences,
            SavesLastRound = run.SavesLastRound,
            Pace = run.Pace,
            UserCodeTimeout = run.Order.UserCodeTimeout,
        };
        RunAsync(plan, control, stop.Token).PipeTo(Self);
    }

    private async Task<IWireMessage> RunAsync(RunPlan plan, RunControl own, CancellationToken cancel)
    {
        try
        {
            var (artifacts, absences) = await emulator.RunAsync(plan, own, cancel);
            return new RunFinished([.. artifacts.Select(file => file.Name)], [.. artifacts.Select(file => file.Content)], absences);
        }
        catch (Exception error) when (error is OperationCanceledException || node.Disposal.IsCancellationRequested)
        {
            return new RunStopped();
        }
        catch (Exception error)
        {
            var failure = RunFailedException.Blame("worker", 0, error);
            return Failed.Of(failure);
        }
    }

    private void Hold(RoundNews round)
    {
        unsent.Add(round);
        if (window.IsHalfFull)
        {
            SendRounds();
        }
        else if (unsent.Count == 1)
        {
            Timers.StartSingleTimer(nameof(SendBatch), new SendBatch(), BatchInterval);
        }
    }

    private void SendAfterRounds(IWireMessage message)
    {
        SendRounds();
        node.Transport.Send(relay, message, Self);
    }

    private void SendRounds()
    {
        if (unsent.Count > 0)
        {
            node.Transport.Send(relay, new RoundsEnded([.. unsent]), Self);
            unsent.Clear();
        }
    }

    private sealed class Observer(IActorRef actor, RunWhole run, RoundWindow window) : IRunObserver
    {
        public bool KeepsCheckpoints => run.KeepsCheckpoints;

        public RoundDetail Detail => run.Detail;

        public void RoundEnded(RoundReport report)
        {
            var news = RoundNews.Of(report, Detail);
            window.Enter(news.Offers.Length + news.Faults.Length + news.Grants.Length);
            actor.Tell(news);
        }

        public void Checkpointed(Checkpoint checkpoint) => actor.Tell(CheckpointTaken.Of(checkpoint));
    }

    private sealed record SendBatch;
}
