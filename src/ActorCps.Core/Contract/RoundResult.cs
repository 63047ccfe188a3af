namespace ActorCps;

/// <summary>What the operator measured at the end of a round.</summary>
/// <param name="Goal">The goal's value. One that is not finite ends the run as diverged.</param>
public sealed record RoundResult(double Goal)
{
    /// <summary>One value for each of <see cref="Application.Measures"/>.</summary>
    public IReadOnlyList<double> Measures { get; init; } = [];

    /// <summary>What is wrong, in a sentence, such as why the goal is not finite. That of a run's last round becomes a warning.</summary>
    public string? Cause { get; init; }

    /// <summary>True ends the run early, because a stopping rule is met.</summary>
    public bool Converged { get; init; }
}
