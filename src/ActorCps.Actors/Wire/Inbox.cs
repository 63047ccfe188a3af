using System.Diagnostics;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// Takes the frames of one other node, by whichever way they come, and delivers their parcels. While they come through Akka.Remote,
/// it offers that node a direct link, at gaps that double for as long as none is taken.
/// </summary>
/// <param name="peer">The other node's courier.</param>
/// <param name="courier">This node's, which alone calls the public methods.</param>
/// <param name="wire">Unpacks the parcels.</param>
/// <param name="links">Null if this node makes no direct links.</param>
/// <param name="onLoss">Hears that a parcel has arrived and cannot be delivered.</param>
internal sealed class Inbox(IActorRef peer, IActorRef courier, WireSerializer wire, LinkSetup? links, Action<string> onLoss) : IDisposable
{
    private const int MostDoublings = 6;

    private readonly Lock gate = new();
    private readonly Dictionary<long, IncomingStream> streams = [];
    private IncomingLink? link;
    private long? offeredAt;
    private int doublings;

    /// <summary>Takes a frame that has come through Akka.Remote.</summary>
    public void Take(Frame frame)
    {
        if (links is not null && (offeredAt is not { } last || Stopwatch.GetElapsedTime(last) > links.Patience * (1 << doublings)))
        {
            OfferLink(links);
        }

        if (Deliver(frame) is { } due)
        {
            peer.Tell(due, courier);
        }
    }

    /// <summary>Acknowledges what waits for it. This goes through Akka.Remote, so it arrives whatever becomes of a link.</summary>
    public void Tick()
    {
        lock (gate)
        {
            foreach (var stream in streams.Values)
            {
                if (stream.Tick())
                {
                    peer.Tell(stream.Acknowledge(), courier);
                }
            }
        }
    }

    public void Dispose() => link?.Dispose();

    private void OfferLink(LinkSetup setup)
    {
        offeredAt = Stopwatch.GetTimestamp();
        doublings = link is { WasTaken: false } ? Math.Min(MostDoublings, doublings + 1) : 0;
        link?.Dispose();
        link = IncomingLink.Start(setup, wire, Deliver);
        if (link is not null)
        {
            peer.Tell(link.Offer, courier);
        }
    }

    /// <returns>An acknowledgement, if the sender would soon have to wait for one.</returns>
    private FramesReceived? Deliver(Frame frame)
    {
        lock (gate)
        {
            if (!streams.TryGetValue(frame.Stream, out var stream))
            {
                streams[frame.Stream] = stream = new(frame.Stream);
            }

            try
            {
                foreach (var bytes in stream.Take(frame))
                {
                    var parcel = wire.Unpack<Parcel>(bytes.Span);
                    Transport.Local.Send(parcel.Targets, parcel.Message, parcel.Sender);
                }
            }
            catch (Exception error)
            {
                var node = peer.Path.Address;
                onLoss($"a message from {node.Host}:{node.Port} could not be read ({error.Message.TrimEnd('.')})");
            }

            return stream.Unacknowledged >= OutgoingStream.WindowBytes / 2 ? stream.Acknowledge() : null;
        }
    }
}
