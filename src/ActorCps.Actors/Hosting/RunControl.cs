using System.Diagnostics;

namespace ActorCps.Actors;

/// <summary>Hears of a run as it goes. The operator calls it and waits, so a slow disk slows the run and fills no queue.</summary>
internal interface IRunObserver
{
    bool KeepsCheckpoints { get; }

    bool WantsOffers(int round);

    /// <summary>Called once for each round, in order, whatever nodes are lost.</summary>
    void RoundEnded(RoundReport report);

    /// <summary>The checkpoint is always that of the last round reported.</summary>
    void Checkpointed(Checkpoint checkpoint)
    {
    }

    void NodeChanged(int round, NodeEvent happened)
    {
    }
}

/// <summary>What a finished run leaves besides its rounds.</summary>
internal sealed record RunEnd((string Name, byte[] Content)[] Artifacts, Absence[] Absences);

/// <summary>How the outside starts, paces and follows one run.</summary>
internal sealed class RunControl(IRunObserver observer)
{
    private long busySince;

    public IRunObserver Observer { get; } = observer;

    /// <summary>Where to resume, or null to start at round 1.</summary>
    public Checkpoint? Start { get; init; }

    /// <summary>Absences that are known beforehand: those before the checkpoint, or all of them in a replay.</summary>
    public IReadOnlyList<Absence> Absences { get; init; } = [];

    /// <summary>The least wall time of a round.</summary>
    public TimeSpan Pace { get; init; }

    /// <summary>If set, the operator calls it before each round, and waits to be told to advance.</summary>
    public Action? Paused { get; init; }

    /// <summary>Takes a checkpoint after the last round too, for an audit.</summary>
    public bool SavesLastRound { get; init; }

    /// <summary>How long a round with the user's own code in it may take.</summary>
    public TimeSpan UserCodeTimeout { get; init; } = TimeSpan.FromMinutes(1);

    public TaskCompletionSource<RunEnd> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>How long the present round has taken; zero while the run waits for nodes or for its pace.</summary>
    public TimeSpan Busy => Volatile.Read(ref busySince) is not 0 and var since ? Stopwatch.GetElapsedTime(since) : TimeSpan.Zero;

    public void NoteProgress() => Volatile.Write(ref busySince, Stopwatch.GetTimestamp());

    public void NoteWaiting() => Volatile.Write(ref busySince, 0);
}
