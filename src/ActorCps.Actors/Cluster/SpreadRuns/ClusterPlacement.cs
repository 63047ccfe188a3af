using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>
/// Spreads a run over a cluster, and again whenever a worker or its base station comes or goes: it enlists the nodes, and deals
/// the groups and the cells out. If it cannot within <c>cluster.wait_s</c>, the run fails.
/// </summary>
internal sealed class ClusterPlacement(
    ClusterNode node, RunShape shape, Enlist enlist, int workersAtStart, TimeSpan patience, RunControl control)
    : UntypedActor, IWithTimers
{
    /// <summary>The part of a core that the operator keeps for itself, to measure a round while the devices do the next.</summary>
    private const double OperatorsLoad = 0.1;

    private readonly Dictionary<Address, Member> asked = [];
    private readonly HashSet<UniqueAddress> seen = [];
    private readonly List<Share> shares = [];
    private readonly List<NodeEvent> refusals = [];
    private readonly IActorRef?[] groups = new IActorRef?[shape.Groups];
    private readonly IActorRef?[] stations = new IActorRef?[shape.Cells];
    private readonly NodeWait wait = new(patience);

    /// <summary>Where each group was dealt last; empty before the first deal.</summary>
    private Address[] hosts = [];

    /// <summary>Where each group was when the run last stood.</summary>
    private Address[] standingHosts = [];

    /// <summary>Where each base station was dealt last.</summary>
    private Address[] stationHosts = [];

    private bool isStanding;
    private bool isDealt;
    private int turn;

    public ITimerScheduler Timers { get; set; } = null!;

    private List<Share> Workers => shares.FindAll(share => share.Member.HasRole(Roles.Devices));

    private Share? StationNode => shares.Find(share => share.Member.HasRole(Roles.BaseStation));

    private string? Missing =>
        (shape.HomeGroups is null && StationNode is null ? "there is no base station" : null)
        ?? NodeWait.TooFew(Workers.Count, needed: hosts.Length == 0 ? workersAtStart : 1)
        ?? (asked.Count > 0 ? $"{asked.Keys.First().Name()} has not got ready" : null);

    protected override void PreStart()
    {
        node.Cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), NodeWait.TickInterval);
    }

    protected override void PostStop() => node.Cluster.Unsubscribe(Self);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case var _ when Membership.Arrival(message) is { } member:
                Ask(member);
                break;
            case var _ when Membership.Departure(message, out var gone) is { } departure:
                Remove(gone, departure);
                break;
            case Enlisted answer when asked.Remove(node.Cluster.NodeOf(Sender), out var member):
                Admit(member, answer);
                break;
            case PartsHosted hosted when hosted.Dealt.Turn == turn && isDealt:
                Note(hosted);
                break;
            case UserCodeHung hung:
                // Not by way of the operator: the code that hangs may hold every thread on which it could run.
                control.Ended.TrySetException(new RunFailedException(hung.Reason) { SpoilsLaterRuns = true });
                break;
            case Tick when !isStanding && wait.Tick(Missing ?? "its groups are not placed", refusals) is { } news:
                Context.Parent.Tell(news);
                break;
        }

        if (!isDealt && Missing is null)
        {
            Deal();
        }
    }

    private void Ask(Member member)
    {
        if (!seen.Add(member.UniqueAddress) || !(member.HasRole(Roles.Devices) || member.HasRole(Roles.BaseStation)))
        {
            return;
        }

        if (node.Cluster.BuildMismatch(member) is { } mismatch)
        {
            Refuse(member, mismatch);
            return;
        }

        asked[member.Address] = member;
        node.Transport.Send(Context.System.UserActorOn(member.Address, ClusterNode.ActorName), enlist, Self);
    }

    private void Admit(Member member, Enlisted answer)
    {
        if (answer.Refusal is not null)
        {
            Refuse(member, answer.Refusal);
            return;
        }

        shares.Add(new(member, Sender));
        Context.Parent.Tell(Membership.Joined(member));
        if (member.HasRole(Roles.Devices) && Workers.Count <= groups.Length)
        {
            Break();
        }
    }

    private void Refuse(Member member, string reason)
    {
        refusals.Add(Membership.Refuse(Context.System, member.Address, reason));
        Context.Parent.Tell(refusals[^1]);
    }

    private void Remove(Address gone, NodeEvent departure)
    {
        asked.Remove(gone);
        if (shares.Find(share => share.Member.Address == gone) is not { } lost)
        {
            return;
        }

        shares.Remove(lost);
        if (!isStanding || hosts.Contains(gone) || stationHosts.Contains(gone))
        {
            Break();
        }

        var itsGroups = Enumerable.Range(0, standingHosts.Length).Where(group => standingHosts[group] == gone);
        Context.Parent.Tell(departure with { LostGroups = departure.Event == "lost" ? [.. itsGroups] : [] });
    }

    private void Break()
    {
        isDealt = false;
        if (isStanding)
        {
            isStanding = false;
            Context.Parent.Tell(new PlacementBroken());
        }
    }

    private void Deal()
    {
        var workers = Workers;
        int HolderOf(int group) => hosts.Length == 0 ? -1 : workers.FindIndex(worker => worker.Member.Address == hosts[group]);
        var dealt = GroupDealer.Deal([.. Enumerable.Range(0, groups.Length).Select(HolderOf)], workers.ConvertAll(WeightOf));
        hosts = Array.ConvertAll(dealt, worker => workers[worker].Member.Address);
        stationHosts = [.. shape.HomeGroups?.Select(group => hosts[group]) ?? Enumerable.Repeat(StationNode!.Member.Address, shape.Cells)];
        isDealt = true;
        turn++;
        Array.Clear(groups);
        Array.Clear(stations);
        foreach (var share in shares)
        {
            int[] ItsOwn(Address[] all) => [.. Enumerable.Range(0, all.Length).Where(part => all[part] == share.Member.Address)];
            node.Transport.Send(share.Actor, new HostParts(turn, ItsOwn(hosts), ItsOwn(stationHosts)), Self);
        }
    }

    private static double WeightOf(Share worker) => worker.Member.Jobs() - (worker.Member.HasRole(Roles.Operator) ? OperatorsLoad : 0);

    private void Note(PartsHosted hosted)
    {
        foreach (var (group, actor) in hosted.Dealt.Groups.Zip(hosted.Groups))
        {
            groups[group] = actor;
        }

        foreach (var (cell, actor) in hosted.Dealt.Cells.Zip(hosted.Stations))
        {
            stations[cell] = actor;
        }

        if (!isStanding && !groups.Contains(null) && !stations.Contains(null))
        {
            isStanding = true;
            standingHosts = hosts;
            wait.Reset();
            Context.Parent.Tell(new Placed([.. stations!], [.. groups!]));
        }
    }

    /// <summary>An enlisted node, with the actor that answers for its share.</summary>
    private sealed record Share(Member Member, IActorRef Actor);

    private sealed record Tick;
}
