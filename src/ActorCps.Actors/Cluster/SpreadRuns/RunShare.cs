using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// One node's share of a run whose devices are spread: the groups and the base stations that it is dealt. It tells
/// the operator if the user's code hangs here.
/// </summary>
internal sealed class RunShare(ClusterNode node, Enlist enlist, IActorRef placement) : UntypedActor, IWithTimers
{
    private readonly Dictionary<int, IActorRef> groups = [];
    private readonly Dictionary<int, IActorRef> stations = [];
    private readonly Transport inBatches = node.Transport.InBatches(node.System.ComputeThreads().Schedule);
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
                node.Transport.Send(placement, new Enlisted(refused.Refusal), Self);
                break;
            case HostParts dealt:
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

    /// <summary>Starts and stops actors until those of these numbers run, and returns them.</summary>
    private static IActorRef[] Keep(Dictionary<int, IActorRef> running, int[] numbers, Func<int, Props> propsOf)
    {
        foreach (var number in running.Keys.Except(numbers).ToList())
        {
            Context.Stop(running[number]);
            running.Remove(number);
        }

        foreach (var number in numbers.Where(number => !running.ContainsKey(number)))
        {
            running[number] = Context.ActorOf(propsOf(number).OnComputeThreads());
        }

        return Array.ConvertAll(numbers, number => running[number]);
    }

    private void Start(RunPlan prepared)
    {
        plan = prepared;
        abandonment = node.Disposal.Register(plan.Monitor.Abandon);
        node.Transport.Send(placement, new Enlisted(Refusal: null), Self);

        // The operator watches its own plan.
        if (plan.UserCode.Count > 0 && enlist.Order.Plan is null)
        {
            Timers.StartPeriodicTimer(nameof(Poll), new Poll(), RunMonitor.PollInterval);
        }
    }

    private void Host(HostParts dealt)
    {
        // Every group waits for a lone base station, so its grants go at once.
        var stationTransport = dealt.Cells.Length > 1 ? inBatches : node.Transport;
        Props GroupProps(int group) =>
            AkkaSettings.PropsOf(() => new GroupActor(plan.Groups, plan.Monitor, enlist.Run, group, inBatches));
        Props StationProps(int cell) =>
            AkkaSettings.PropsOf(() => new BaseStationActor(plan.Station, plan.Monitor, enlist.Run, cell, stationTransport));

        var hosted = new PartsHosted(dealt, Keep(groups, dealt.Groups, GroupProps), Keep(stations, dealt.Cells, StationProps));
        node.Transport.Send(placement, hosted, Self);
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
