namespace ActorCps.Actors;

/// <summary>Says where a message belongs, so that stale and repeated ones are harmless.</summary>
/// <param name="Run">The run, unique within a cluster.</param>
/// <param name="Attempt">From 1; it goes up whenever the run is rewound to a checkpoint.</param>
/// <param name="Round">The round, from 1.</param>
public readonly record struct Stamp(int Run, int Attempt, int Round)
{
    internal bool IsSameAttempt(Stamp other) => Run == other.Run && Attempt == other.Attempt;

    internal bool IsLaterAttempt(Stamp other) => Run == other.Run && Attempt > other.Attempt;

    internal bool IsLaterRound(Stamp other) => IsSameAttempt(other) && Round > other.Round;

    internal bool IsAfter(Stamp other) => IsLaterRound(other) || IsLaterAttempt(other);
}
