namespace ActorCps;

/// <summary>
/// What one part of a run is doing, for its <see cref="RunMonitor"/>. The static members speak for the part that has entered
/// the calling thread, so kernels need no parameter for it. On any other thread they do nothing.
/// </summary>
internal sealed class MonitoredWork
{
    [ThreadStatic]
    private static MonitoredWork? current;

    private readonly RunMonitor monitor;
    private volatile string? userPart;
    private volatile string? userMethod;
    private volatile int userCalls;
    private volatile Progress? progress;
    private int polledCall;
    private TimeSpan polledFor;

    public MonitoredWork(RunMonitor monitor) => this.monitor = monitor;

    public string? Step => progress is { } step ? $"{step.Name}, {Wording.Number(step.Done)} of {Wording.Number(step.Total)}" : null;

    /// <summary>The work of the calling thread, if it has any.</summary>
    public static MonitoredWork? Current => current;

    public bool IsAbandoned => monitor.IsAbandoned;

    public void SetProgress(string step, int done, int total) => progress = done < total ? new(step, done, total) : null;

    /// <summary>Counts the time until the scope ends against the plug-in timeout.</summary>
    /// <param name="part">The words that name the user's code in an error; null for code of our own, which is not timed.</param>
    /// <param name="method">What is called.</param>
    public static UserCallScope UserCall(string? part, string method)
    {
        var scope = new UserCallScope(current, current?.userPart, current?.userMethod);
        current?.Begin(part, method);
        return scope;
    }

    /// <summary>Stops the timing within a <see cref="UserCall"/>. It starts anew when the scope ends.</summary>
    public static UserCallScope OwnCode() => UserCall(part: null, "");

    /// <summary>Makes this the calling thread's work until the scope ends.</summary>
    public ThreadScope Enter()
    {
        var scope = new ThreadScope(current);
        current = this;
        return scope;
    }

    public RunFailedException? PollUserCall(TimeSpan timeout)
    {
        var call = userCalls;
        var part = userPart;
        var method = userMethod;
        polledFor = part is not null && call == polledCall ? polledFor + RunMonitor.PollInterval : TimeSpan.Zero;
        polledCall = call;
        if (part is null || polledFor < timeout)
        {
            return null;
        }

        var problem = $"The {part} gave no answer for {Wording.Number(timeout.TotalSeconds)} s, in {method}.";
        return new($"{problem} If it needs longer, raise --plugin-timeout.") { SpoilsLaterRuns = true };
    }

    private void Begin(string? part, string? method)
    {
        userCalls++;
        userMethod = method;
        userPart = part;
    }

    internal readonly ref struct ThreadScope(MonitoredWork? outer)
    {
        public void Dispose() => current = outer;
    }

    internal readonly ref struct UserCallScope(MonitoredWork? work, string? outerPart, string? outerMethod)
    {
        public void Dispose() => work?.Begin(outerPart, outerMethod);
    }

    private sealed record Progress(string Name, int Done, int Total);
}
