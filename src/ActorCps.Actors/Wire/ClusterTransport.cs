using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Sends to other nodes through the courier, once a node however many of its actors are addressed.</summary>
internal sealed class ClusterTransport : Transport
{
    private readonly WireSerializer wire;
    private readonly IActorRef courier;

    public ClusterTransport(ActorSystem system)
    {
        wire = new WireSerializer((ExtendedActorSystem)system);
        courier = system.ActorOf(AkkaSettings.PropsOf(() => new Courier(wire)), Courier.Name);
    }

    public override void SendEach(IActorRef[] targets, Func<int, IWireMessage> messageFor, IActorRef sender)
    {
        foreach (var node in ByNode(targets))
        {
            if (!node.Key.HasLocalScope)
            {
                Post(node.Key, [.. node.Select(i => Pack([targets[i]], messageFor(i), sender))]);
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

    /// <summary>A message for some actors of one other node, ready for <see cref="Post"/>.</summary>
    public byte[] Pack(IActorRef[] targets, IWireMessage message, IActorRef sender) => wire.Pack(new Parcel(targets, sender, message));

    public void Post(Address node, byte[][] parcels) => courier.Tell(new Courier.Outbound(node, parcels), ActorRefs.NoSender);

    /// <summary>The targets' places. Other nodes go first, so that they do not wait while actors here take the cores.</summary>
    private static IEnumerable<IGrouping<Address, int>> ByNode(IActorRef[] targets) =>
        Enumerable.Range(0, targets.Length).GroupBy(i => targets[i].Path.Address).OrderBy(node => node.Key.HasLocalScope);

    private void SendToNode(Address node, IActorRef[] targets, IWireMessage message, IActorRef sender)
    {
        if (node.HasLocalScope)
        {
            base.Send(targets, message, sender);
        }
        else
        {
            Post(node, [Pack(targets, message, sender)]);
        }
    }
}
