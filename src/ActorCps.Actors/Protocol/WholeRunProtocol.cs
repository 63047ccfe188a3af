using MemoryPack;

namespace ActorCps.Actors;

// From a run's relay on the operator's node, to the worker that takes the run whole.

/// <summary>Run this, from a checkpoint or from round 1. The rest is as in the run's control.</summary>
[MemoryPackable]
internal sealed partial record RunWhole(
    RunOrder Order,
    CheckpointTaken? Start,
    Absence[] Absences,
    RoundDetail Detail,
    bool KeepsCheckpoints,
    bool SavesLastRound,
    TimeSpan Pace) : IWireMessage;

/// <summary>So many more rounds are written, so the worker may get that much further ahead.</summary>
[MemoryPackable]
internal sealed partial record RoundsTaken(int Rounds) : IWireMessage;

/// <summary>End after this round, with a checkpoint; or at once, if nobody waits for the run any more.</summary>
[MemoryPackable]
internal sealed partial record StopRun(bool IsAbandoned) : IWireMessage;

// From the worker to the relay.

/// <summary>The first answer: the run is under way, or the worker cannot take it and says why.</summary>
[MemoryPackable]
internal sealed partial record RunTaken(string? Refusal) : IWireMessage;

[MemoryPackable]
internal sealed partial record RoundsEnded(RoundNews[] Rounds) : IWireMessage;

[MemoryPackable]
internal sealed partial record RunFinished(string[] ArtifactNames, byte[][] Artifacts, Absence[] Absences) : IWireMessage;

[MemoryPackable]
internal sealed partial record RunStopped : IWireMessage;
