using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Carries a run's messages, in order and without loss. In one process that is a plain <c>Tell</c>.</summary>
internal class Transport
{
    public static readonly Transport Local = new();

    public void Send(IActorRef target, IWireMessage message, IActorRef sender) => Send([target], message, sender);

    public virtual void Send(ReadOnlySpan<IActorRef> targets, IWireMessage message, IActorRef sender)
    {
        foreach (var target in targets)
        {
            target.Tell(message, sender);
        }
    }

    /// <summary>Sends each target a message of its own, in any order.</summary>
    public virtual void SendEach(IActorRef[] targets, Func<int, IWireMessage> messageFor, IActorRef sender)
    {
        for (var i = 0; i < targets.Length; i++)
        {
            targets[i].Tell(messageFor(i), sender);
        }
    }
}
