namespace ActorCps.Experiments;

/// <summary>Starts jobs in order, and keeps those under way within a limit that may change.</summary>
internal sealed class Throttle(Func<int> limit)
{
    /// <summary>How soon a limit that has risen is noticed.</summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    private readonly Lock gate = new();
    private readonly LinkedList<object> queue = [];
    private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int running;

    /// <summary>Does a job for each number. One that fails cancels the rest, and its failure is thrown once they have ended.</summary>
    public async Task ForEachAsync(IEnumerable<int> numbers, Func<int, CancellationToken, Task> job, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        async Task RunAsync(int number)
        {
            try
            {
                await job(number, stop.Token);
            }
            catch
            {
                await stop.CancelAsync();
                throw;
            }
            finally
            {
                Change(() => running--);
            }
        }

        var started = new List<Task>();
        foreach (var number in numbers)
        {
            if (!await TryEnterAsync(stop.Token))
            {
                started.Add(Task.FromCanceled(stop.Token));
                break;
            }

            started.RemoveAll(task => task.IsCompletedSuccessfully);
            started.Add(Task.Run(() => RunAsync(number), CancellationToken.None));
        }

        // Awaiting them all throws a failure in preference to the cancellations that it caused.
        await Task.WhenAll(started);
    }

    private async Task<bool> TryEnterAsync(CancellationToken cancel)
    {
        var place = new LinkedListNode<object>(this);
        Change(() => queue.AddLast(place));
        try
        {
            while (!cancel.IsCancellationRequested)
            {
                Task next;
                lock (gate)
                {
                    if (queue.First == place && running < limit())
                    {
                        running++;
                        return true;
                    }

                    next = changed.Task;
                }

                await next.WaitAsync(PollInterval, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            return false;
        }
        finally
        {
            Change(() => queue.Remove(place));
        }
    }

    private void Change(Action change)
    {
        lock (gate)
        {
            change();
            changed.SetResult();
            changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
        }
    }
}
