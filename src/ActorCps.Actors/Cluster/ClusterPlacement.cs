using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>
/// Assembles a run's cell on a cluster, and again whenever part of it is lost or moved: it enlists the nodes, finds a base
/// station, has Cluster Sharding place the groups, and watches them all. If it cannot within <c>cluster.wait_s</c>, the run fails.
/// </summary>
internal sealed class ClusterPlacement(ClusterNode node, RunPlan plan, Enlist order, int workersAtStart, RunControl control)
    : UntypedActor, IWithTimers
{
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan QuietWait = 20 * TickInterval;

    private readonly Dictionary<Address, Member> asked = [];
    private readonly Dictionary<Address, Member> enlisted = [];
    private readonly List<IActorRef> stations = [];
    private readonly List<string> refusals = [];
    private readonly IActorRef?[] groups = new IActorRef?[new GroupLayout(plan.Devices).Count];
    private readonly TimeSpan patience = TimeSpan.FromSeconds(plan.Context.Get(GeneralKeys.Patience));

    /// <summary>Where each group was when the cell last stood.</summary>
    private Address[] hosts = [];
    private IActorRef? stationInUse;
    private TimeSpan waited;

    public ITimerScheduler Timers { get; set; } = null!;

    private int Workers => enlisted.Values.Count(member => member.HasRole(Roles.Devices));

    private string? Missing =>
        stations.Count == 0 ? "there is no base station"
        : Workers == 0 ? "there is no worker (a node with the role devices)"
        : hosts.Length == 0 && Workers < workersAtStart ? $"only {Workers} of {workersAtStart} workers have joined"
        : asked.Count > 0 ? $"{asked.Keys.First().Name()} has not got ready"
        : null;

    protected override void PreStart()
    {
        node.Cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
    }

    protected override void PostStop() => node.Cluster.Unsubscribe(Self);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.MemberUp { Member: var member } when member.HasRole(Roles.Devices) || member.HasRole(Roles.BaseStation):
                Ask(member);
                break;
            case Enlisted answer when asked.Remove(node.Cluster.NodeOf(Sender), out var member):
                Admit(member, answer);
                LocateGroups();
                break;
            case Located located when groups[located.Group] is null && enlisted.ContainsKey(node.Cluster.NodeOf(located.Actor)):
                groups[located.Group] = Context.Watch(located.Actor);
                break;
            case Terminated { ActorRef: var gone }:
                Forget(actor => actor.Equals(gone));
                break;
            case ClusterEvent.IMemberEvent { Member: { Status: MemberStatus.Down } member }:
                Remove(member, isLost: true);
                break;
            case ClusterEvent.MemberRemoved removed:
                Remove(removed.Member, isLost: removed.PreviousStatus == MemberStatus.Down);
                break;
            case ClusterEvent.MemberLeft:
                Context.Parent.Tell(new CheckpointSoon());
                break;
            case UserCodeHung hung:
                // Not by way of the operator: the code that hangs may hold every thread on which it could run.
                control.Ended.TrySetException(new RunFailedException(hung.Reason) { SpoilsLaterRuns = true });
                break;
            case Tick when stationInUse is null:
                Wait();
                break;
        }

        if (stationInUse is null && Missing is null && !groups.Contains(null))
        {
            stationInUse = stations[0];
            waited = TimeSpan.Zero;
            hosts = [.. groups.Select(group => node.Cluster.NodeOf(group!))];
            Context.Parent.Tell(new Placed(stationInUse, [.. groups!]));
        }
    }

    private void Ask(Member member)
    {
        if (member.Build() != node.Cluster.SelfMember.Build())
        {
            Refuse(
                member,
                $"it runs {member.Build()} of ActorCps, and the operator {node.Cluster.SelfMember.Build()}. Install the same on both.");
            return;
        }

        asked[member.Address] = member;
        node.Transport.Send(Context.System.UserActorOn(member.Address, NodeActor.Name), order, Self);
        if (stationInUse is not null && member.HasRole(Roles.Devices))
        {
            Context.Parent.Tell(new CheckpointSoon());
        }
    }

    private void Admit(Member member, Enlisted answer)
    {
        if (answer.Refusal is not null)
        {
            Refuse(member, answer.Refusal);
            return;
        }

        enlisted[member.Address] = member;
        if (answer.Station is not null)
        {
            stations.Add(Context.Watch(answer.Station));
        }

        Context.Parent.Tell(
            new NodeEvent("joined", member.Address.Name(), member.Describe()) { BringsWorker = member.HasRole(Roles.Devices) });
    }

    private void Refuse(Member member, string reason)
    {
        refusals.Add($" {member.Address.Name()} was refused: {reason}");
        Context.Parent.Tell(new NodeEvent("refused", member.Address.Name(), reason));
        Context.System.UserActorOn(member.Address, NodeActor.Name).Tell(new Dismiss(reason));
    }

    private void Remove(Member member, bool isLost)
    {
        asked.Remove(member.Address);
        if (enlisted.Remove(member.Address))
        {
            Forget(actor => node.Cluster.NodeOf(actor) == member.Address);
            Context.Parent.Tell(new NodeEvent(isLost ? "lost" : "left", member.Address.Name(), member.Describe())
            {
                LostGroups = [.. Enumerable.Range(0, hosts.Length).Where(group => isLost && hosts[group] == member.Address)],
            });
        }
    }

    private void Forget(Predicate<IActorRef> isGone)
    {
        stations.RemoveAll(isGone);
        for (var group = 0; group < groups.Length; group++)
        {
            groups[group] = groups[group] is { } actor && !isGone(actor) ? actor : null;
        }

        if (stationInUse is not null && (isGone(stationInUse) || groups.Contains(null)))
        {
            stationInUse = null;
            Context.Parent.Tell(new PlacementBroken());
        }
    }

    private void Wait()
    {
        LocateGroups();
        waited += TickInterval;
        if (waited == QuietWait && Missing is { } missing)
        {
            Context.Parent.Tell(new NodeEvent("waiting", "", $"{missing}; the run fails after {Wording.Number(patience.TotalSeconds)} s"));
        }

        if (waited >= patience)
        {
            Context.Parent.Tell(new PlacementGivenUp(
                $"The run waited {Wording.Number(patience.TotalSeconds)} s (cluster.wait_s), "
                + $"and {Missing ?? "its groups are not placed"}.{string.Concat(refusals)}"));
        }
    }

    private void LocateGroups()
    {
        for (var group = 0; Missing is null && group < groups.Length; group++)
        {
            if (groups[group] is null)
            {
                node.Region.Tell(new Locate(order.Run, group));
            }
        }
    }

    private sealed record Tick;
}
