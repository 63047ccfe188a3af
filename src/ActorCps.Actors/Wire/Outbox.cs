using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// What is on its way to one other node. Its frames go by a direct link while there is one, and else through Akka.Remote. They are
/// numbered, so a change of way loses and repeats nothing. Any thread may call it.
/// </summary>
/// <param name="peer">The other node's courier.</param>
/// <param name="courier">This node's.</param>
/// <param name="wire">Packs the frames.</param>
internal sealed class Outbox(IActorRef peer, IActorRef courier, WireSerializer wire) : IDisposable
{
    private const int TicksBeforeResending = 5;

    /// <summary>One link may fail because its node is just leaving, which is no news for the user.</summary>
    private const int FailuresBeforeNote = 2;

    private readonly Lock gate = new();
    private readonly OutgoingStream stream = new(Random.Shared.NextInt64());
    private OutgoingLink? link;
    private bool isFlushDue;
    private bool isDisposed;
    private int failures;

    public void Post(byte[][] parcels)
    {
        lock (gate)
        {
            Array.ForEach(parcels, stream.Add);
            if (link is not null)
            {
                SendNewFrames();
            }
            else if (!isFlushDue)
            {
                // A frame is dear in Akka.Remote, so the parcels that come before the courier's turn share one.
                isFlushDue = true;
                courier.Tell(new Courier.Flush(this), ActorRefs.NoSender);
            }
        }
    }

    public void Flush()
    {
        lock (gate)
        {
            isFlushDue = false;
            SendNewFrames();
        }
    }

    public void Acknowledge(FramesReceived received)
    {
        lock (gate)
        {
            if (received.Stream == stream.Id)
            {
                stream.Acknowledge(received.Next);
                SendNewFrames();
            }
        }
    }

    /// <summary>Counts a tick. Frames that have waited too long go again through Akka.Remote, since the link may be to blame.</summary>
    /// <returns>True if there were any.</returns>
    public bool ResendOverdue()
    {
        lock (gate)
        {
            var isOverdue = stream.Tick(TicksBeforeResending);
            if (isOverdue)
            {
                SwitchTo(next: null);
            }

            return isOverdue;
        }
    }

    /// <summary>Takes the link that the other node offers, and sends by it until it breaks.</summary>
    public async Task UseLinkAsync(LinkOffer offer, LinkSetup setup)
    {
        using var opened = await OpenAsync(offer, setup);
        lock (gate)
        {
            if (opened is null || isDisposed)
            {
                return;
            }

            SwitchTo(opened);
            stream.RestartWait();
        }

        while (await opened.ReadAcknowledgementAsync() is { } next)
        {
            Acknowledge(new(stream.Id, next));
        }

        lock (gate)
        {
            if (link == opened)
            {
                SwitchTo(next: null);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            link?.Dispose();
            link = null;
        }
    }

    private async Task<OutgoingLink?> OpenAsync(LinkOffer offer, LinkSetup setup)
    {
        var node = peer.Path.Address;
        try
        {
            var opened = await OutgoingLink.OpenAsync(node.Host!, offer, setup, wire);
            failures = 0;
            return opened;
        }
        catch (Exception error) when (LinkSetup.IsFailureOfLink(error))
        {
            if (++failures == FailuresBeforeNote)
            {
                var reason = error is OperationCanceledException ? "no answer" : error.GetBaseException().Message.TrimEnd('.');
                setup.OnNote($"There is no direct link to {node.Host}:{node.Port} (port {offer.Port}: {reason}), so rounds take longer. "
                    + "Let the nodes reach each other on any port, or set actorcps.direct-links = off with --akka-config.");
            }

            return null;
        }
    }

    /// <summary>What is in flight goes again by the new way. It would else be overtaken, and the frames after it dropped.</summary>
    private void SwitchTo(OutgoingLink? next)
    {
        link?.Dispose();
        link = next;
        Send(stream.InFlight);
    }

    private void SendNewFrames()
    {
        var frames = new List<Frame>();
        while (stream.NextFrame() is { } frame)
        {
            frames.Add(frame);
        }

        Send(frames);
    }

    private void Send(IReadOnlyCollection<Frame> frames)
    {
        if (link is not null)
        {
            link.Send(frames);
            return;
        }

        foreach (var frame in frames)
        {
            peer.Tell(frame, courier);
        }
    }
}
