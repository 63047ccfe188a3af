namespace ActorCps.Actors;

/// <summary>A run's wait for nodes. It counts ticks, so that an operator which was paused does not give up as it wakes.</summary>
/// <param name="patience">The scenario's <c>cluster.wait_s</c>.</param>
internal sealed class NodeWait(TimeSpan patience)
{
    public static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan QuietWait = 20 * TickInterval;

    private TimeSpan waited;

    /// <summary>Why a cluster with so many workers cannot run; null if it can.</summary>
    public static string? TooFew(int workers, int needed)
    {
        if (workers == 0)
        {
            return "there is no worker (a node with the role devices)";
        }

        return workers < needed ? $"only {workers} of {needed} workers have joined" : null;
    }

    public void Reset() => waited = TimeSpan.Zero;

    /// <summary>Returns what to tell the run, if anything: a "waiting" event after a while, and in the end that it is given up.</summary>
    public object? Tick(string missing, IEnumerable<NodeEvent> refusals)
    {
        waited += TickInterval;
        var seconds = Wording.Number(patience.TotalSeconds);
        if (waited >= patience)
        {
            var refused = string.Concat(refusals.Select(refusal => $" {refusal.Node} was refused: {refusal.Detail}"));
            return new PlacementGivenUp($"The run waited {seconds} s (cluster.wait_s), and {missing}.{refused}");
        }

        return waited == QuietWait ? new NodeEvent("waiting", "", $"{missing}; the run fails after {seconds} s") : null;
    }
}
