using System.Diagnostics;
using Akka.Actor;
using Akka.Configuration;

namespace ActorCps.Actors;

/// <summary>An actor system in which runs are started. This one keeps each run in its own process.</summary>
internal class Emulator(ActorSystem system) : IAsyncDisposable
{
    protected static readonly TimeSpan HurriedShutdownPatience = TimeSpan.FromMilliseconds(300);

    private static readonly TimeSpan UsualShutdownPatience = TimeSpan.FromSeconds(3);

    // A worker may outlive an operator, and must not mistake the next one's runs for those that it knows.
    private static int lastRun = Random.Shared.Next(1 << 30);

    private readonly List<IActorRef> finished = [];

    /// <summary>True if part of a run can be lost, so that a run needs checkpoints even without a folder.</summary>
    public virtual bool CanLoseNodes => false;

    protected ActorSystem System { get; } = system;

    protected virtual Transport Transport => Transport.Local;

    /// <summary>True once a run has failed or been interrupted.</summary>
    protected bool HasAbandonedRun { get; private set; }

    /// <summary>How long the end of the system is worth waiting for.</summary>
    protected virtual TimeSpan ShutdownPatience => HasAbandonedRun ? HurriedShutdownPatience : UsualShutdownPatience;

    /// <exception cref="InputException">Akka cannot start with the user's settings.</exception>
    public static Emulator StartLocal(Config overrides)
    {
        // The first message that is made sets up MemoryPack, though none is packed here. That can be done meanwhile.
        _ = Task.Run(() => new TakeSnapshot(default));
        var config = overrides.WithFallback(AkkaSettings.Local);
        return new(AkkaSettings.StartSystem(overrides, () => ActorSystem.Create(AkkaSettings.SystemName, config)));
    }

    /// <summary>Starts a run's operator, which starts the rest.</summary>
    public IActorRef Start(RunPlan plan, RunControl control, Tap? tap = null)
    {
        var run = NextRun();
        var placement = Placement(plan, run, control, tap);
        var props = AkkaSettings.PropsOf(() => new OperatorActor(plan.Operator, plan.Monitor, run, control, Transport, placement));
        return System.ActorOf(props.OnComputeThreads(), $"actorcps-run-{run}");
    }

    /// <exception cref="RunFailedException">The run could not go on.</exception>
    /// <exception cref="OperationCanceledException">It was interrupted. Its observer will hear nothing more.</exception>
    public virtual async Task<RunEnd> RunAsync(RunPlan plan, RunControl control, CancellationToken cancel)
    {
        await StopFinishedAsync().WaitAsync(cancel);
        var operatorRef = Start(plan, control);
        var end = await SuperviseAsync(operatorRef, plan.Monitor, control, cancel);

        // Stopping a million actors takes seconds, which a process that is about to exit can spare itself.
        lock (finished)
        {
            finished.Add(operatorRef);
        }

        return end;
    }

    /// <summary>How many runs can go on at once. On a cluster it changes as workers come and go.</summary>
    /// <param name="aProcess">How many one process can hold.</param>
    /// <param name="areWhole">Whether they would go to workers whole.</param>
    public virtual int Capacity(int aProcess, bool areWhole) => aProcess;

    /// <summary>An actor that is stuck in an abandoned run would hold the end up, so the system then ends unattended.</summary>
    public virtual async ValueTask DisposeAsync() => await Task.WhenAny(TerminateAsync(), Task.Delay(ShutdownPatience));

    protected static int NextRun() => Interlocked.Increment(ref lastRun);

    /// <summary>Follows a run to its end, and passes an interruption on to the actor that answers for it.</summary>
    protected async Task<RunEnd> SuperviseAsync(IActorRef operatorRef, RunMonitor monitor, RunControl control, CancellationToken cancel)
    {
        using var interruption = cancel.Register(() => operatorRef.Tell(new OperatorActor.Interrupt(), ActorRefs.NoSender));
        await WatchAsync(monitor, control, cancel);
        var ended = control.Ended.Task;
        if (!ended.IsCompletedSuccessfully)
        {
            HasAbandonedRun = true;
            monitor.Abandon();
            control.Observer.Detach();
            System.Stop(operatorRef);
        }

        return await ended;
    }

    protected virtual Task TerminateAsync() => System.Terminate();

    protected virtual Props Placement(RunPlan plan, int run, RunControl control, Tap? tap) => LocalPlacement.PropsFor(plan, run, tap);

    /// <summary>Frees the actors of earlier runs before another is built, so that memory stays flat.</summary>
    protected async Task StopFinishedAsync()
    {
        IActorRef[] operators;
        lock (finished)
        {
            operators = [.. finished];
            finished.Clear();
        }

        foreach (var operatorRef in operators)
        {
            System.Stop(operatorRef);
            await operatorRef.WatchAsync();
        }
    }

    /// <summary>
    /// Waits for a run's end. It ends the run itself if user code hangs or an interruption goes unanswered, since the
    /// operator may be too busy to read its messages.
    /// </summary>
    private static async Task WatchAsync(RunMonitor monitor, RunControl control, CancellationToken cancel)
    {
        var ended = control.Ended.Task;
        var sinceInterruption = new Stopwatch();
        using var interruption = cancel.Register(sinceInterruption.Start);
        while (await Task.WhenAny(ended, Task.Delay(RunMonitor.PollInterval, CancellationToken.None)) != ended)
        {
            var round = control.Round;
            var canSave = control.Observer.KeepsCheckpoints && round != RunControl.Preparing;
            if (monitor.FindHang(control.UserCodeTimeout) is { } hang)
            {
                control.Ended.TrySetException(hang);
            }
            else if (cancel.IsCancellationRequested && (!canSave || sinceInterruption.Elapsed >= control.StopGrace))
            {
                control.Ended.TrySetCanceled(cancel);
            }
            else if (round != RunControl.Waiting)
            {
                var stage = round == RunControl.Preparing ? "preparing" : $"round {round}";
                control.OnBusy?.Invoke(monitor.Step is { } step ? $"{stage} ({step})" : stage);
            }
        }
    }
}
