using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;

namespace ActorCps.Actors;

/// <summary>
/// Speaks for a node: it builds the plan of each run that it is enlisted for, hosts the base station if that is its role, and
/// tells the operator if the user's code hangs here.
/// </summary>
internal sealed class NodeActor(ClusterNode node) : UntypedActor, IWithTimers
{
    public const string Name = "node";

    private int wantedRun;
    private TimeSpan userCodeTimeout;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Enlist order:
                wantedRun = order.Run;
                userCodeTimeout = order.UserCodeTimeout;
                Timers.Cancel(nameof(Poll));
                PrepareAsync(node, order).PipeTo(Self, Sender);
                break;
            case Prepared prepared when prepared.Run == wantedRun:
                Context.GetChildren().ToList().ForEach(Context.Stop);
                node.AbandonRun();
                node.Current = prepared.Plan is null ? null : Tuple.Create(prepared.Run, prepared.Plan);
                node.Transport.Send(Sender, new Enlisted(prepared.Refusal, StartStation(prepared)), Self);
                if (prepared.Plan is { UserCode.Count: > 0 } plan)
                {
                    Timers.StartSingleTimer(nameof(Poll), new Poll(plan.Monitor, Placement: Sender), RunMonitor.PollInterval);
                }

                break;
            case Poll poll:
                LookForHang(poll);
                break;
            case Dismiss dismiss:
                Sender.Tell(dismiss);
                node.End(dismiss.Refusal is null ? new NodeEnd.RunsEnded() : new NodeEnd.Refused(dismiss.Refusal));
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private static async Task<Prepared> PrepareAsync(ClusterNode node, Enlist order)
    {
        try
        {
            var plan = await Task.Factory.StartNew(() => node.Setup.Runs.Rebuild(order), TaskCreationOptions.LongRunning);
            while (node.Setup.Roles.Contains(Roles.Devices) && !node.Ended.IsCompleted && !await IsRegisteredAsync(node))
            {
                await Task.Delay(50);
            }

            return new(order.Run, plan, null);
        }
        catch (Exception error)
        {
            return new(order.Run, null, error.Message);
        }
    }

    /// <summary>Groups placed before the coordinator knows this node would only have to move again.</summary>
    private static async Task<bool> IsRegisteredAsync(ClusterNode node)
    {
        try
        {
            var regions = await node.Region.Ask<CurrentRegions>(GetCurrentRegions.Instance, TimeSpan.FromSeconds(1));
            return regions.Regions.Contains(Cluster.Get(node.System).SelfAddress);
        }
        catch (AskTimeoutException)
        {
            return false;
        }
    }

    private void LookForHang(Poll poll)
    {
        if (poll.Monitor.FindHang(userCodeTimeout) is { } hang)
        {
            node.Transport.Send(poll.Placement, new UserCodeHung(hang.Message), Self);
        }
        else
        {
            Timers.StartSingleTimer(nameof(Poll), poll, RunMonitor.PollInterval);
        }
    }

    private IActorRef? StartStation(Prepared prepared) => prepared.Plan is { } plan && node.Setup.Roles.Contains(Roles.BaseStation)
        ? Context.ActorOf(AkkaSettings.PropsOf(() => new BaseStationActor(plan.Station, plan.Monitor, prepared.Run, node.Transport))
            .OnComputeThreads())
        : null;

    private sealed record Prepared(int Run, RunPlan? Plan, string? Refusal);

    private sealed record Poll(RunMonitor Monitor, IActorRef Placement);
}
