using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Sends to other nodes through their outboxes, once a node however many of its actors are addressed.</summary>
internal sealed class ClusterTransport(WireSerializer wire, Action<Address, byte[][]> post) : Transport
{
    /// <summary>Starts a node's courier.</summary>
    /// <param name="system">The node.</param>
    /// <param name="links">Null if all is to go through Akka.Remote.</param>
    /// <param name="onLoss">Hears why a message that has arrived cannot be delivered.</param>
    public static ClusterTransport Start(ActorSystem system, LinkSetup? links, Action<string> onLoss)
    {
        var wire = new WireSerializer((ExtendedActorSystem)system);
        IActorRef courier = ActorRefs.Nobody;
        var outboxes = new Outboxes(node => new Outbox(system.UserActorOn(node, Courier.Name), courier, wire));
        courier = system.ActorOf(AkkaSettings.PropsOf(() => new Courier(outboxes, wire, links, onLoss)), Courier.Name);
        return new(wire, (node, parcels) => outboxes.For(node).Post(parcels));
    }

    /// <summary>A transport whose messages share frames, for many actors that send at about the same time.</summary>
    /// <inheritdoc cref="ParcelBatch" path="/param[@name='afterWaitingWork']"/>
    public ClusterTransport InBatches(Action<Action> afterWaitingWork) => new(wire, new ParcelBatch(post, afterWaitingWork).Add);

    public override void SendEach(IActorRef[] targets, Func<int, IWireMessage> messageFor, IActorRef sender)
    {
        foreach (var node in ByNode(targets))
        {
            if (!node.Key.HasLocalScope)
            {
                post(node.Key, [.. node.Select(i => Pack([targets[i]], messageFor(i), sender))]);
                continue;
            }

            foreach (var i in node)
            {
                targets[i].Tell(messageFor(i), sender);
            }
        }
    }

    public override void Send(ReadOnlySpan<IActorRef> targets, IWireMessage message, IActorRef sender)
    {
        if (targets is [var only])
        {
            SendToNode(only.Path.Address, [only], message, sender);
            return;
        }

        var all = targets.ToArray();
        foreach (var node in ByNode(all))
        {
            SendToNode(node.Key, [.. node.Select(i => all[i])], message, sender);
        }
    }

    /// <summary>The targets' places. Other nodes go first, so that they do not wait while actors here take the cores.</summary>
    private static IEnumerable<IGrouping<Address, int>> ByNode(IActorRef[] targets) =>
        Enumerable.Range(0, targets.Length).GroupBy(i => targets[i].Path.Address).OrderBy(node => node.Key.HasLocalScope);

    private byte[] Pack(IActorRef[] targets, IWireMessage message, IActorRef sender) => wire.Pack(new Parcel(targets, sender, message));

    private void SendToNode(Address node, IActorRef[] targets, IWireMessage message, IActorRef sender)
    {
        if (node.HasLocalScope)
        {
            base.Send(targets, message, sender);
        }
        else
        {
            post(node, [Pack(targets, message, sender)]);
        }
    }
}
