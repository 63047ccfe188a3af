using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>
/// A node's end of the streams to the other nodes. Akka.Remote drops what is too large for a frame, and whatever is sent while
/// a connection is down; through couriers every parcel arrives once and in order, for as long as both nodes are members.
/// Frames that go by a direct link pass this actor by.
/// </summary>
internal sealed class Courier(Outboxes outboxes, WireSerializer wire, LinkSetup? links, Action<string> onLoss) : UntypedActor, IWithTimers
{
    public const string Name = "courier";

    private readonly Cluster cluster = Cluster.Get(Context.System);
    private readonly Dictionary<Address, Inbox> inboxes = [];

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberRemoved));
        cluster.Subscribe(outboxes.RemovalListener(Context.System), typeof(ClusterEvent.MemberRemoved));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromMilliseconds(200));
    }

    protected override void PostStop()
    {
        foreach (var inbox in inboxes.Values)
        {
            inbox.Dispose();
        }

        foreach (var node in outboxes.Nodes)
        {
            outboxes.Remove(node);
        }
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Flush(var outbox):
                outbox.Flush();
                break;
            case Frame frame:
                InboxOf(Sender).Take(frame);
                break;
            case FramesReceived received:
                outboxes.Find(Sender.Path.Address)?.Acknowledge(received);
                break;
            case LinkOffer offer:
                if (links is not null && outboxes.Find(Sender.Path.Address) is { } linking)
                {
                    _ = linking.UseLinkAsync(offer, links);
                }

                break;
            case Tick:
                AcknowledgeAndResend();
                break;
            case ClusterEvent.MemberRemoved { Member.Address: var gone }:
                inboxes.GetValueOrDefault(gone)?.Dispose();
                inboxes.Remove(gone);
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private Inbox InboxOf(IActorRef peer)
    {
        var node = peer.Path.Address;
        if (!inboxes.TryGetValue(node, out var inbox))
        {
            inboxes[node] = inbox = new(Context.System.UserActorOn(node, Name), Self, wire, links, onLoss);
        }

        return inbox;
    }

    private void AcknowledgeAndResend()
    {
        foreach (var inbox in inboxes.Values)
        {
            inbox.Tick();
        }

        foreach (var node in outboxes.Nodes)
        {
            var wasOverdue = outboxes.Find(node)?.ResendOverdue() == true;
            if (wasOverdue && cluster.State.Members is { IsEmpty: false } members && !members.Any(member => member.Address == node))
            {
                outboxes.Remove(node);
            }
        }
    }

    /// <summary>Parcels wait in an outbox that has no direct link.</summary>
    internal sealed record Flush(Outbox Outbox);

    private sealed record Tick;
}
