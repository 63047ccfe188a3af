using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>
/// A node's end of the streams to the other nodes. Akka.Remote drops what is too large for a frame, and whatever is sent while
/// a connection is down; through couriers every parcel arrives once and in order, for as long as both nodes are members.
/// </summary>
internal sealed class Courier(WireSerializer wire) : UntypedActor, IWithTimers
{
    public const string Name = "courier";

    private const int TicksBeforeResending = 5;

    private readonly Cluster cluster = Cluster.Get(Context.System);
    private readonly Dictionary<Address, (IActorRef Peer, OutgoingStream Stream)> outgoing = [];
    private readonly Dictionary<long, (IActorRef Peer, IncomingStream Stream)> incoming = [];
    private bool isFlushDue;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberRemoved));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TimeSpan.FromMilliseconds(200));
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Outbound outbound:
                Enqueue(outbound);
                break;
            case Flush:
                isFlushDue = false;
                SendFrames();
                break;
            case Frame frame:
                Take(frame);
                break;
            case FramesReceived received:
                outgoing.Values.FirstOrDefault(line => line.Stream.Id == received.Stream).Stream?.Acknowledge(received.Next);
                SendFrames();
                break;
            case Tick:
                AcknowledgeAndResend();
                break;
            case ClusterEvent.MemberRemoved { Member.Address: var gone }:
                outgoing.Remove(gone);
                incoming.Where(line => line.Value.Peer.Path.Address == gone).ToList().ForEach(line => incoming.Remove(line.Key));
                break;
            default:
                Unhandled(message);
                break;
        }
    }

    private void Enqueue(Outbound outbound)
    {
        if (!outgoing.TryGetValue(outbound.Node, out var line))
        {
            outgoing[outbound.Node] = line = (Context.System.UserActorOn(outbound.Node, Name), new(Random.Shared.NextInt64()));
        }

        Array.ForEach(outbound.Parcels, line.Stream.Add);

        // The flush queues behind the parcels that are already in the mailbox, so that they share a frame.
        if (!isFlushDue)
        {
            isFlushDue = true;
            Self.Tell(new Flush());
        }
    }

    private void SendFrames()
    {
        foreach (var (peer, stream) in outgoing.Values)
        {
            while (stream.NextFrame() is { } frame)
            {
                peer.Tell(frame);
            }
        }
    }

    private void Take(Frame frame)
    {
        if (!incoming.TryGetValue(frame.Stream, out var line))
        {
            incoming[frame.Stream] = line = (Sender, new(frame.Stream));
        }

        foreach (var bytes in line.Stream.Take(frame))
        {
            var parcel = wire.Unpack<Parcel>(bytes.Span);
            Transport.Local.Send(parcel.Targets, parcel.Message, parcel.Sender);
        }

        if (line.Stream.Unacknowledged >= OutgoingStream.Window / 2)
        {
            line.Peer.Tell(line.Stream.Acknowledge());
        }
    }

    private void AcknowledgeAndResend()
    {
        foreach (var (peer, stream) in incoming.Values.Where(line => line.Stream.Unacknowledged > 0))
        {
            peer.Tell(stream.Acknowledge());
        }

        foreach (var (node, (peer, stream)) in outgoing.ToList())
        {
            var overdue = stream.Tick(TicksBeforeResending);
            if (overdue.Length > 0 && cluster.State.Members is { IsEmpty: false } members && !members.Any(member => member.Address == node))
            {
                outgoing.Remove(node);
            }
            else
            {
                Array.ForEach(overdue, frame => peer.Tell(frame));
            }
        }
    }

    /// <summary>Packed parcels for another node.</summary>
    internal sealed record Outbound(Address Node, byte[][] Parcels);

    private sealed record Flush;

    private sealed record Tick;
}
