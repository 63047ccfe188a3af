namespace ActorCps;

/// <summary>The figure that an application is judged by.</summary>
/// <param name="Name">Such as "cost".</param>
/// <param name="Unit">Such as "$"; empty for a pure number.</param>
/// <param name="LowerIsBetter">Which way is up.</param>
public sealed record Goal(string Name, string Unit, bool LowerIsBetter)
{
    /// <summary>
    /// True if rounds build on one another, as in learning, so that the last value counts.
    /// False if each round is a decision of its own, so that the mean counts.
    /// </summary>
    public bool Converges { get; init; }
}
