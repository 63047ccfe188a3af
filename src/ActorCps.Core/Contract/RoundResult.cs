namespace ActorCps;

/// <summary>What the operator measured at the end of a round.</summary>
/// <param name="Goal">The goal's value. One that is not finite ends the run as diverged.</param>
public sealed record RoundResult(double Goal)
{
    /// <summary>One value for each of <see cref="Application.Measures"/>.</summary>
    public IReadOnlyList<double> Measures { get; init; } = [];

    /// <summary>With a goal that is not finite: what went wrong, in a sentence. It becomes a warning.</summary>
    public string? Cause { get; init; }

    /// <summary>True ends the run early, because a stopping rule is met.</summary>
    public bool Converged { get; init; }
}
