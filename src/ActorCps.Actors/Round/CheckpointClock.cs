using System.Diagnostics;

namespace ActorCps.Actors;

/// <summary>
/// Says when the next checkpoint is due: after the interval, and after 60 times what the last one took, which holds
/// their cost near 2% of the run whatever their size. An interval of 0 asks for one every round.
/// </summary>
internal sealed class CheckpointClock(double intervalS)
{
    private const int RunTimePerCost = 60;

    private long since = Stopwatch.GetTimestamp();
    private TimeSpan wait = TimeSpan.FromSeconds(intervalS);

    public bool IsDue => Stopwatch.GetElapsedTime(since) >= wait;

    public void Begin() => since = Stopwatch.GetTimestamp();

    /// <summary>Returns what the checkpoint took.</summary>
    public TimeSpan End()
    {
        var cost = Stopwatch.GetElapsedTime(since);
        since = Stopwatch.GetTimestamp();
        wait = TimeSpan.FromSeconds(intervalS == 0 ? 0 : Math.Max(intervalS, RunTimePerCost * cost.TotalSeconds));
        return cost;
    }
}
