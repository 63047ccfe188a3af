using System.Collections.Concurrent;
using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>A node's outboxes, one for each node that it writes to. The senders and the courier share them.</summary>
internal sealed class Outboxes(Func<Address, Outbox> create)
{
    private readonly ConcurrentDictionary<Address, Outbox> byNode = [];

    public ICollection<Address> Nodes => byNode.Keys;

    public Outbox For(Address node) => byNode.GetOrAdd(node, create);

    public Outbox? Find(Address node) => byNode.GetValueOrDefault(node);

    /// <summary>Gives up what has not reached that node.</summary>
    public void Remove(Address node)
    {
        if (byNode.TryRemove(node, out var outbox))
        {
            outbox.Dispose();
        }
    }

    /// <summary>
    /// Removes a member's outbox the moment that it is told of the member's removal. An actor might do so only after the first parcel for a
    /// new node on the same address, and that would be lost.
    /// </summary>
    public IActorRef RemovalListener(ActorSystem system) => new Listener(this, ((ExtendedActorSystem)system).Provider);

    private sealed class Listener(Outboxes outboxes, IActorRefProvider provider) : MinimalActorRef
    {
        public override ActorPath Path { get; } = provider.TempPath();

        public override IActorRefProvider Provider => provider;

        protected override void TellInternal(object message, IActorRef sender)
        {
            if (message is ClusterEvent.MemberRemoved removed)
            {
                outboxes.Remove(removed.Member.Address);
            }
        }
    }
}
