namespace ActorCps;

/// <summary>For a loop that can last seconds. These speak for the run that called it, and do nothing on any other thread.</summary>
public static class LongWork
{
    /// <summary>Ends the loop if its run was interrupted, so that it does not keep a core busy.</summary>
    /// <exception cref="OperationCanceledException">Nobody waits for the result any more.</exception>
    public static void ThrowIfAbandoned()
    {
        if (MonitoredWork.Current is { IsAbandoned: true })
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Tells the user how far a step has got, as in "finding routes, 12 of 400". It is over when all of it is done.</summary>
    public static void ShowProgress(string step, int done, int total) => MonitoredWork.Current?.SetProgress(step, done, total);
}
