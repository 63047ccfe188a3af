namespace ActorCps.Core.Tests;

internal static class Fit
{
    /// <summary>The Kolmogorov–Smirnov test, at a level that a true law fails once in 10,000 seeds.</summary>
    public static void Follows(IEnumerable<double> draws, Func<double, double> distribution)
    {
        var sorted = draws.Order().ToArray();
        var distance = sorted.Select((value, rank) =>
            Math.Abs(distribution(value) - ((rank + 0.5) / sorted.Length))).Max() + (0.5 / sorted.Length);
        Assert.InRange(distance, 0, Math.Sqrt(Math.Log(2 / 1e-4) / (2 * sorted.Length)));
    }
}
