namespace ActorCps.Actors;

/// <summary>Hears of a run as it goes. The operator calls it and waits, so a slow disk slows the run and fills no queue.</summary>
internal interface IRunObserver
{
    bool KeepsCheckpoints { get; }

    RoundDetail Detail { get; }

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
    /// <summary>The <see cref="Round"/> while the run waits for nodes or for its pace.</summary>
    public const int Waiting = -1;

    /// <summary>The <see cref="Round"/> while the operator's side is made.</summary>
    public const int Preparing = 0;

    /// <summary>It leaves time to close the folder and the cluster, within the 5 s that an interruption may take.</summary>
    public static readonly TimeSpan DefaultStopGrace = TimeSpan.FromSeconds(2);

    private volatile int round = Waiting;

    public DetachableObserver Observer { get; } = new(observer);

    /// <summary>Where to resume, or null to start at round 1.</summary>
    public Checkpoint? Start { get; init; }

    /// <summary>Absences that are known beforehand: those before the checkpoint, or all of them in a replay.</summary>
    public IReadOnlyList<Absence> Absences { get; init; } = [];

    /// <summary>The least wall time of a round.</summary>
    public TimeSpan Pace { get; init; }

    /// <summary>If set, the operator calls it before each round, and waits to be told to advance.</summary>
    public Action? Paused { get; init; }

    /// <summary>Scores each round's offers for a policy that awaits an agent. The round before has been reported by then.</summary>
    public Func<SchedulingRound, double[]>? Agent { get; init; }

    /// <summary>Takes a checkpoint after the last round too, for an audit.</summary>
    public bool SavesLastRound { get; init; }

    /// <summary>How long one call of the user's own code may take.</summary>
    public TimeSpan UserCodeTimeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>How long an interrupted run may take to end its round and save it. After that it is abandoned.</summary>
    public TimeSpan StopGrace { get; init; } = DefaultStopGrace;

    /// <summary>On a cluster: how many such runs one worker may take whole at a time. Null spreads the run's devices.</summary>
    public int? WholeRunsAWorker { get; init; }

    /// <summary>Hears several times a second what the run is doing, such as "round 3".</summary>
    public Action<string>? OnBusy { get; init; }

    public TaskCompletionSource<RunEnd> Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>The round that is under way.</summary>
    public int Round
    {
        get => round;
        set => round = value;
    }
}
