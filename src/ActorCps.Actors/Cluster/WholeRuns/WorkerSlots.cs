namespace ActorCps.Actors;

/// <summary>How many whole runs each worker takes. The pool writes it, and whoever starts runs reads it.</summary>
internal sealed class WorkerSlots
{
    private volatile int[] jobs = [];

    public void Set(IEnumerable<int> jobsOfEach) => jobs = [.. jobsOfEach];

    /// <summary>What they take together, if none is to have more than so many.</summary>
    public int Total(int mostOfOne) => jobs.Sum(own => Math.Min(own, mostOfOne));
}
