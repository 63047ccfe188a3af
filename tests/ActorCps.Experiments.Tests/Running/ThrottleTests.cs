namespace ActorCps.Experiments.Tests;

public sealed class ThrottleTests
{
    [Fact]
    public async Task A_job_that_waits_starts_when_the_limit_rises()
    {
        var limit = 1;
        var secondStarted = new TaskCompletionSource();
        async Task JobAsync(int number, CancellationToken cancel)
        {
            if (number == 0)
            {
                Assert.False(secondStarted.Task.IsCompleted);
                Volatile.Write(ref limit, 2);
                await secondStarted.Task.WaitAsync(Stall.Patience, cancel);
            }
            else
            {
                secondStarted.SetResult();
            }
        }

        await new Throttle(() => Volatile.Read(ref limit)).ForEachAsync([0, 1], JobAsync, default);

        Assert.True(secondStarted.Task.IsCompleted);
    }

    [Fact]
    public async Task A_failure_cancels_the_jobs_under_way_starts_no_more_and_is_the_one_thrown()
    {
        var started = 0;
        Task JobAsync(int number, CancellationToken cancel)
        {
            Interlocked.Increment(ref started);
            return number == 0 ? Task.Delay(Timeout.Infinite, cancel) : Task.FromException(new InvalidDataException());
        }

        await Assert.ThrowsAsync<InvalidDataException>(() => new Throttle(() => 2).ForEachAsync([0, 1, 2, 3], JobAsync, default));

        Assert.Equal(2, started);
    }
}
