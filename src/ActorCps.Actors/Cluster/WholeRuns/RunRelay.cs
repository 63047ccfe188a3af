using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// Stands in on the operator's node for a run that a worker takes whole, and passes its rounds and checkpoints to the observer.
/// If the worker goes, the run goes on from its last checkpoint on another, and no round is reported twice.
/// </summary>
internal sealed class RunRelay(
    Transport transport, IActorRef pool, WorkerPool.Want want, RunOrder order, OperatorPlan plan, RunControl control)
    : RunActor(new RunMonitor())
{
    private readonly RoundLedger ledger = new(control.Start?.Round ?? 0, plan.DecidingLabels);
    private Checkpoint? checkpoint = control.Start;
    private Address? worker;
    private IActorRef? remoteRun;
    private bool hasStarted;
    private bool mustStop;

    protected override void PreStart() => pool.Tell(want);

    protected override void PostStop()
    {
        control.Ended.TrySetException(new RunFailedException("The operator's node shut down."));
        StopRemoteRun(isAbandoned: true);
    }

    protected override bool Receive(object message) => AwaitingWorker(message);

    protected override void Fail(Exception error) =>
        control.Ended.TrySetException(RunFailedException.Blame($"operator side of the {plan.ApplicationLabel}", ledger.LastRound, error));

    private bool AwaitingWorker(object message)
    {
        switch (message)
        {
            case WorkerPool.Lent lent:
                Order(lent);
                return true;
            case OperatorActor.Interrupt:
                control.Ended.TrySetCanceled();
                return true;
            case NodeEvent waiting:
                Note(waiting);
                return true;
            case PlacementGivenUp(var reason):
                throw new RunFailedException(reason) { SpoilsLaterRuns = true, IsClusterLost = true };
            default:
                return message is IWireMessage;
        }
    }

    private Receive AwaitingAnswer(NodeEvent joined) => message =>
    {
        if (message is not RunTaken taken || Akka.Cluster.Cluster.Get(Context.System).NodeOf(Sender) != worker)
        {
            return WithWorker(message);
        }

        if (taken.Refusal is not null)
        {
            pool.Tell(new WorkerPool.Refused(taken.Refusal));
            return true;
        }

        remoteRun = Sender;
        Note(joined);
        if (hasStarted)
        {
            Note(new NodeEvent("rewound", "", $"going on from round {(checkpoint?.Round ?? 0) + 1}"));
        }

        hasStarted = true;
        Become(Relaying);

        return true;
    };

    private bool Relaying(object message)
    {
        switch (Sender.Equals(remoteRun) ? message : null)
        {
            case RoundsEnded ended:
                Report(ended.Rounds);
                return true;
            case CheckpointTaken taken:
                Keep(taken.ToCheckpoint());
                return true;
            case RunFinished finished:
                worker = null;
                control.Ended.TrySetResult(new RunEnd([.. finished.ArtifactNames.Zip(finished.Artifacts)], finished.Absences));
                return true;
            case RunStopped when mustStop:
                control.Ended.TrySetCanceled();
                return true;
            case Failed failed:
                throw failed.ToException();
            default:
                return WithWorker(message);
        }
    }

    /// <summary>What a former worker still sends is stale. So is the stop of one that is going: the pool will tell of that.</summary>
    private bool WithWorker(object message)
    {
        switch (message)
        {
            case OperatorActor.Interrupt:
                mustStop = true;
                StopRemoteRun(isAbandoned: false);
                return true;
            case WorkerPool.Gone when mustStop:
                control.Ended.TrySetCanceled();
                return true;
            case WorkerPool.Gone gone when !control.Ended.Task.IsCompleted:
                StopRemoteRun(isAbandoned: true);
                worker = null;
                control.Round = RunControl.Waiting;
                Note(gone.How);
                pool.Tell(want with { IsRepeat = true });
                Become(AwaitingWorker);
                return true;
            default:
                return message is IWireMessage or WorkerPool.Gone;
        }
    }

    private void Order(WorkerPool.Lent lent)
    {
        worker = lent.Worker;
        control.Round = RunControl.Preparing;
        var observer = control.Observer;
        var run = new RunWhole(
            order,
            checkpoint is null ? null : CheckpointTaken.Of(checkpoint),
            [.. control.Absences],
            observer.Detail,
            observer.KeepsCheckpoints,
            control.SavesLastRound,
            control.Pace);
        transport.Send(Context.System.UserActorOn(worker, ClusterNode.ActorName), run, Self);
        Become(AwaitingAnswer(lent.Joined));
    }

    private void Report(RoundNews[] rounds)
    {
        foreach (var news in rounds)
        {
            var report = news.ToReport(plan.Measures);
            control.Round = control.Pace > TimeSpan.Zero ? RunControl.Waiting : report.Round + 1;
            if (ledger.Enter(report))
            {
                control.Observer.RoundEnded(report);
            }
        }

        transport.Send(Sender, new RoundsTaken(rounds.Length), Self);
    }

    /// <summary>A worker that is catching up takes checkpoints of rounds that the tables have passed.</summary>
    private void Keep(Checkpoint taken)
    {
        checkpoint = taken.IsFinal ? checkpoint : taken;
        if (taken.Round == ledger.LastRound)
        {
            control.Observer.Checkpointed(taken);
        }
    }

    private void Note(NodeEvent happened) => control.Observer.NodeChanged(ledger.LastRound + 1, happened);

    /// <summary>By way of the worker's node, since the run may not have answered yet.</summary>
    private void StopRemoteRun(bool isAbandoned)
    {
        if (worker is not null)
        {
            transport.Send(Context.System.UserActorOn(worker, ClusterNode.ActorName), new StopRun(isAbandoned), Self);
        }
    }
}
