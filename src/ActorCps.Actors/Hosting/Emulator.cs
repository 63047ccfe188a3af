using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>An actor system in which runs are started. This one keeps each cell in its own process.</summary>
internal class Emulator(ActorSystem system) : IAsyncDisposable
{
    private static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(3);

    // A worker may outlive an operator, and must not mistake the next one's runs for those that it knows.
    private static int lastRun = Random.Shared.Next(1 << 30);

    private readonly List<IActorRef> finished = [];

    /// <summary>How many runs can go on at once.</summary>
    public virtual int Capacity => int.MaxValue;

    /// <summary>True if part of a cell can be lost, so that a run needs checkpoints even without a folder.</summary>
    public virtual bool CanLoseNodes => false;

    protected ActorSystem System { get; } = system;

    protected virtual Post Post => Post.Local;

    public static Emulator StartLocal() => new(ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Local));

    /// <summary>Starts a run's operator, which starts the rest.</summary>
    public IActorRef Start(RunPlan plan, RunControl control, Tap? tap = null)
    {
        var run = Interlocked.Increment(ref lastRun);
        var placement = Placement(plan, run, tap);
        return System.ActorOf(
            AkkaSettings.PropsOf(() => new OperatorActor(plan, run, control, Post, placement)).OnComputeThreads(), $"run-{run}");
    }

    /// <exception cref="RunFailedException">The run could not go on.</exception>
    /// <exception cref="OperationCanceledException">It was interrupted, and has ended its round.</exception>
    public virtual async Task<RunEnd> RunAsync(RunPlan plan, RunControl control, CancellationToken cancel)
    {
        await StopFinishedAsync();
        var operatorRef = Start(plan, control);
        using var interruption = cancel.Register(() => operatorRef.Tell(new OperatorActor.Interrupt(), ActorRefs.NoSender));
        var ended = control.Ended.Task;
        while (plan.UserCode.Count > 0 && await Task.WhenAny(ended, Task.Delay(100, CancellationToken.None)) != ended)
        {
            if (control.Busy > control.UserCodeTimeout)
            {
                control.Ended.TrySetException(Hung(plan.UserCode, control.UserCodeTimeout));
            }
        }

        await ((Task)ended).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (ended.IsCompletedSuccessfully)
        {
            // Stopping a million actors takes seconds, which a process that is about to exit can spare itself.
            lock (finished)
            {
                finished.Add(operatorRef);
            }
        }
        else
        {
            System.Stop(operatorRef);
        }

        return await ended;
    }

    public static RunFailedException Hung(IEnumerable<string> userCode, TimeSpan timeout) => new(
        $"The {string.Join(" or the ", userCode)} gave no answer for {Setting.Show(timeout.TotalSeconds)} s. "
        + "If it needs longer, raise --plugin-timeout.")
    { SpoilsLaterRuns = true };

    public virtual async ValueTask DisposeAsync() => await Task.WhenAny(System.Terminate(), Task.Delay(ShutdownPatience));

    protected virtual Props Placement(RunPlan plan, int run, Tap? tap) => LocalPlacement.PropsFor(plan, run, tap);

    /// <summary>Frees the cells of earlier runs before another is built, so that memory stays flat.</summary>
    private async Task StopFinishedAsync()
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
}
