using System.Diagnostics;
using Akka.Actor;
using Akka.Event;

namespace ActorCps.Actors;

/// <summary>
/// An actor that never restarts into a wrong result: an exception or an unknown message ends the run. A behaviour returns false
/// only for a message that is no part of the actor's protocol. Stale and repeated ones are part of it.
/// </summary>
internal abstract class RunActor(RunMonitor monitor) : ActorBase
{
    private readonly MonitoredWork work = monitor.Watch();
    private readonly ILoggingAdapter? timingLog = Context.System.Settings.LogLevel == "DEBUG" ? Context.GetLogger() : null;
    private bool hasFailed;

    protected sealed override bool AroundReceive(Receive receive, object message)
    {
        if (hasFailed || monitor.IsAbandoned)
        {
            return true;
        }

        using var scope = work.Enter();
        var startedAt = Stopwatch.GetTimestamp();
        try
        {
            var isUnderstood = base.AroundReceive(receive, message);
            timingLog?.Debug("{0} was busy for {1:F3} ms.", GetType().Name, Stopwatch.GetElapsedTime(startedAt).TotalMilliseconds);
            return isUnderstood;
        }
        catch (Exception error)
        {
            hasFailed = true;
            Fail(error);
            return true;
        }
    }

    protected sealed override void Unhandled(object message) =>
        throw new InvalidOperationException($"{GetType().Name} does not understand {message.GetType().Name}.");

    protected abstract void Fail(Exception error);
}
