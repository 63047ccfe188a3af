using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>
/// Lends workers to the relays of whole runs, in the order in which they ask, as the workers come free. A loan lasts until the
/// relay stops, asks again, or hears that its worker has gone.
/// </summary>
internal sealed class WorkerPool(ClusterNode node, WorkerSlots slots, int workersAtStart, Action<NodeEvent> announce)
    : UntypedActor, IWithTimers
{
    private readonly HashSet<UniqueAddress> seen = [];
    private readonly List<Member> workers = [];
    private readonly List<Request> waiting = [];
    private readonly Dictionary<IActorRef, Member> loans = [];
    private readonly List<NodeEvent> refusals = [];
    private int needed = workersAtStart;

    public ITimerScheduler Timers { get; set; } = null!;

    private string? Missing => NodeWait.TooFew(workers.Count, needed);

    protected override void PreStart()
    {
        node.Cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), NodeWait.TickInterval);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case var _ when Membership.Arrival(message) is { } member:
                Admit(member);
                break;
            case var _ when Membership.Departure(message, out var gone) is { } departure:
                Remove(gone, departure);
                break;
            case Want want:
                // A run that has been under way goes first, since the tables wait for it.
                waiting.Insert(want.IsRepeat ? 0 : waiting.Count, new(Context.Watch(Sender), want.MostAWorker, new(want.Patience)));
                break;
            case Refused(var reason) when loans.TryGetValue(Sender, out var refuser):
                Refuse(refuser, reason);
                break;
            case Terminated { ActorRef: var relay }:
                loans.Remove(relay);
                waiting.RemoveAll(request => request.Relay.Equals(relay));
                break;
            case Tick:
                waiting.ForEach(Wait);
                break;
        }

        Lend();
    }

    private void Admit(Member member)
    {
        if (!seen.Add(member.UniqueAddress) || !member.HasRole(Roles.Devices))
        {
            return;
        }

        if (node.Cluster.BuildMismatch(member) is { } mismatch)
        {
            Refuse(member, mismatch);
            return;
        }

        workers.Add(member);
        slots.Set(workers.Select(worker => worker.Jobs()));
        announce(Membership.Joined(member));
    }

    private void Refuse(Member member, string reason)
    {
        refusals.Add(Membership.Refuse(Context.System, member.Address, reason));
        announce(refusals[^1]);
        Remove(member.Address, refusals[^1]);
    }

    private void Remove(Address gone, NodeEvent how)
    {
        if (workers.RemoveAll(worker => worker.Address == gone) == 0)
        {
            return;
        }

        slots.Set(workers.Select(worker => worker.Jobs()));
        announce(how);
        foreach (var (relay, _) in loans.Where(loan => loan.Value.Address == gone).ToList())
        {
            loans.Remove(relay);
            relay.Tell(new Gone(how));
        }
    }

    private void Wait(Request request)
    {
        if (Missing is not { } missing)
        {
            request.Wait.Reset();
        }
        else if (request.Wait.Tick(missing, refusals) is { } news)
        {
            request.Relay.Tell(news);
        }
    }

    private void Lend()
    {
        while (Missing is null && waiting is [var next, ..] && FreestWorker(next.MostAWorker) is { } worker)
        {
            needed = 1;
            waiting.RemoveAt(0);
            loans[next.Relay] = worker;
            next.Relay.Tell(new Lent(worker.Address, Membership.Joined(worker)));
        }
    }

    /// <summary>The operator's own node comes last among equals: it has other work, and needs no time to get ready.</summary>
    private Member? FreestWorker(int mostAWorker)
    {
        var runs = loans.Values.CountBy(worker => worker.Address).ToDictionary();
        return workers
            .Where(worker => runs.GetValueOrDefault(worker.Address) < Math.Min(worker.Jobs(), mostAWorker))
            .MinBy(worker => ((double)runs.GetValueOrDefault(worker.Address) / worker.Jobs(), worker.HasRole(Roles.Operator)));
    }

    /// <summary>A relay asks for a worker that has fewer than so many runs, and will wait so long if there are none at all.</summary>
    internal sealed record Want(int MostAWorker, TimeSpan Patience, bool IsRepeat = false);

    internal sealed record Lent(Address Worker, NodeEvent Joined);

    /// <summary>A relay's worker cannot take its run.</summary>
    internal sealed record Refused(string Reason);

    /// <summary>A relay's worker was lost, has left or was refused.</summary>
    internal sealed record Gone(NodeEvent How);

    private sealed record Request(IActorRef Relay, int MostAWorker, NodeWait Wait);

    private sealed record Tick;
}
