using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// One node's share of a run whose devices are spread: the base station if that is its role, and the groups that it is dealt. It
/// tells the operator if the user's code hangs here.
/// </summary>
internal sealed class RunShare(ClusterNode node, Enlist enlist, IActorRef placement) : UntypedActor, IWithTimers
{
    private readonly Dictionary<int, IActorRef> groups = [];
    private readonly GroupsTransport groupsTransport = new(node.Transport);
    private CancellationTokenRegistration abandonment;
    private RunPlan plan = null!;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => RunPreparation.StartAsync(node, enlist.Order, placement).PipeTo(Self);

    protected override void PostStop() => abandonment.Dispose();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Prepared { Plan: { } prepared }:
                Start(prepared);
                break;
            case Prepared refused:
                node.Transport.Send(placement, new Enlisted(refused.Refusal, Station: null), Self);
                break;
            case HostGroups dealt:
                Host(dealt);
                break;
            case Poll:
                LookForHang();
                break;
            case Release:
                // Children that are busy with a round would hold the stop up.
                plan?.Monitor.Abandon();
                Context.Stop(Self);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Start(RunPlan prepared)
    {
        plan = prepared;
        abandonment = node.Disposal.Register(plan.Monitor.Abandon);
        var props = AkkaSettings.PropsOf(() => new BaseStationActor(plan.Station, plan.Monitor, enlist.Run, node.Transport));
        var station = node.Setup.Roles.Contains(Roles.BaseStation) ? Context.ActorOf(props.OnComputeThreads()) : null;
        node.Transport.Send(placement, new Enlisted(Refusal: null, station), Self);

        // The operator watches its own plan.
        if (plan.UserCode.Count > 0 && enlist.Order.Plan is null)
        {
            Timers.StartPeriodicTimer(nameof(Poll), new Poll(), RunMonitor.PollInterval);
        }
    }

    private void Host(HostGroups dealt)
    {
        groupsTransport.Reset(dealt.Groups.Length);
        foreach (var group in groups.Keys.Except(dealt.Groups).ToList())
        {
            Context.Stop(groups[group]);
            groups.Remove(group);
        }

        foreach (var group in dealt.Groups.Where(group => !groups.ContainsKey(group)))
        {
            var props = AkkaSettings.PropsOf(() => new GroupActor(plan.Groups, plan.Monitor, enlist.Run, group, groupsTransport));
            groups[group] = Context.ActorOf(props.OnComputeThreads());
        }

        var actors = Array.ConvertAll(dealt.Groups, group => groups[group]);
        node.Transport.Send(placement, new GroupsHosted(dealt.Turn, dealt.Groups, actors), Self);
    }

    private void LookForHang()
    {
        if (plan.Monitor.FindHang(enlist.Order.UserCodeTimeout) is { } hang)
        {
            Timers.Cancel(nameof(Poll));
            node.Transport.Send(placement, new UserCodeHung(hang.Message), Self);
        }
    }

    /// <summary>The run is over.</summary>
    internal sealed record Release;

    private sealed record Poll;
}
