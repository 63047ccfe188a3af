namespace ActorCps.Experiments;

/// <summary>Makes a call on a thread of its own, so that the caller can give up on it. The call must write no files.</summary>
internal static class GuardedCall
{
    private const string Activity = "reading the scenario and its data";

    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    /// <exception cref="RunFailedException">The user's code hangs.</exception>
    public static T Run<T>(Func<T> call, RunOptions options)
    {
        if (!options.Cancel.CanBeCanceled && options.Catalog.UserCode.Count == 0)
        {
            return call();
        }

        options.Cancel.ThrowIfCancellationRequested();
        var monitor = new RunMonitor();
        var task = Task.Factory.StartNew(() => RunWatched(call, monitor), TaskCreationOptions.LongRunning);
        try
        {
            do
            {
                options.OnBusy?.Invoke(monitor.Step is { } step ? $"{Activity} ({step})" : Activity);
                if (monitor.FindHang(options.UserCodeTimeout) is { } hang)
                {
                    throw hang;
                }
            }
            while (Task.WaitAny([task], (int)RunMonitor.PollInterval.TotalMilliseconds, options.Cancel) < 0);

            return task.GetAwaiter().GetResult();
        }
        finally
        {
            monitor.Abandon();
        }
    }

    private static T RunWatched<T>(Func<T> call, RunMonitor monitor)
    {
        using var scope = monitor.Watch().Enter();
        return call();
    }
}
