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

    /// <summary>Other nodes go first, so that they do not wait while actors here take the cores.</summary>
    public override void SendEach(IActorRef[] targets, Func<int, IWireMessage> messageFor, IActorRef sender)
    {
        foreach (var i in Enumerable.Range(0, targets.Length).OrderBy(i => targets[i].Path.Address.HasLocalScope))
        {
            SendToNode(targets[i].Path.Address, [targets[i]], messageFor(i), sender);
        }
    }

    public override void Send(ReadOnlySpan<IActorRef> targets, IWireMessage message, IActorRef sender)
    {
        if (targets is [var only])
        {
            SendToNode(only.Path.Address, [only], message, sender);
            return;
        }

        foreach (var node in targets.ToArray().GroupBy(target => target.Path.Address).OrderBy(node => node.Key.HasLocalScope))
        {
            SendToNode(node.Key, [.. node], message, sender);
        }
    }

    private void SendToNode(Address node, IActorRef[] targets, IWireMessage message, IActorRef sender)
    {
        if (node.HasLocalScope)
        {
            base.Send(targets, message, sender);
        }
        else
        {
            courier.Tell(new Courier.Outbound(node, wire.Pack(new Parcel(targets, sender, message))), sender);
        }
    }
}
