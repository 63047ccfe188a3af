using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;

namespace ActorCps.Applications;

/// <summary>
/// A parallel loop for jobs of some tens of microseconds. The caller works too, and jobs are claimed one by one, so it
/// never waits for a helper that has not started. Helpers are threads of their own, which leaves the thread pool to
/// Akka's heartbeats. They sleep when idle, and serve no one while several callers keep the cores busy.
/// </summary>
internal sealed class ParallelLoop : IDisposable
{
    /// <summary>
    /// Some tens of microseconds of spinning: longer than the gap between two loops, and far less than a time slice.
    /// </summary>
    private const int SpinsBeforeSleep = 400;

    /// <summary>The steps of a training batch are too small to share more widely.</summary>
    private const int MostThreads = 8;

    private readonly SemaphoreSlim wake = new(0);
    private readonly Thread[] helpers;
    private volatile Loop? current;
    private volatile bool isClosed;
    private int callers;
    private int sleepers;

    /// <param name="threads">The threads that work on a loop, the caller's included.</param>
    public ParallelLoop(int threads)
    {
        helpers = new Thread[threads - 1];
        foreach (ref var helper in helpers.AsSpan())
        {
            helper = new Thread(Help) { IsBackground = true, Name = "actorcps-training" };
            helper.Start();
        }
    }

    public static ParallelLoop Shared { get; } = new(Math.Min(Environment.ProcessorCount, MostThreads));

    /// <summary>Runs jobs 0 to <paramref name="count"/> − 1, and returns when all are done.</summary>
    public void For(int count, Action<int> job)
    {
        LongWork.ThrowIfAbandoned();
        var loop = new Loop(count, job);
        if (Interlocked.Increment(ref callers) == 1 && count > 1)
        {
            current = loop;
            if (Interlocked.Exchange(ref sleepers, 0) is > 0 and var asleep)
            {
                wake.Release(asleep);
            }
        }

        loop.Work();
        loop.Wait();
        _ = Interlocked.CompareExchange(ref current, null, loop);
        Interlocked.Decrement(ref callers);
        loop.Failure?.Throw();
    }

    public void Dispose()
    {
        isClosed = true;
        wake.Release(helpers.Length + 1);
        Array.ForEach(helpers, helper => helper.Join());
        wake.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Help()
    {
        for (var idle = 0; !isClosed; idle++)
        {
            if (current is { HasWork: true } loop)
            {
                loop.Work();
                idle = 0;
            }
            else if (idle < SpinsBeforeSleep && Volatile.Read(ref callers) <= 1)
            {
                Thread.SpinWait(4);
            }
            else
            {
                // A loop that starts just now misses this helper, and is merely slower.
                Interlocked.Increment(ref sleepers);
                wake.Wait();
                idle = 0;
            }
        }
    }

    private sealed class Loop(int count, Action<int> job)
    {
        private int claimed;
        private int done;
        private int isAwaited;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public bool HasWork => Volatile.Read(ref claimed) < count;

        private bool IsDone => Volatile.Read(ref done) == count;

        public void Work()
        {
            while (Interlocked.Increment(ref claimed) is var number && number <= count)
            {
                try
                {
                    job(number - 1);
                }
                catch (Exception error)
                {
                    Failure = ExceptionDispatchInfo.Capture(error);
                }

                if (Interlocked.Increment(ref done) == count && Volatile.Read(ref isAwaited) == 1)
                {
                    lock (this)
                    {
                        Monitor.Pulse(this);
                    }
                }
            }
        }

        /// <summary>A helper that is late has lost its core; sleeping gives it this one.</summary>
        public void Wait()
        {
            for (var spins = 0; spins < SpinsBeforeSleep && !IsDone; spins++)
            {
                Thread.SpinWait(4);
            }

            lock (this)
            {
                Interlocked.Exchange(ref isAwaited, 1);
                while (!IsDone)
                {
                    Monitor.Wait(this);
                }
            }
        }
    }
}
