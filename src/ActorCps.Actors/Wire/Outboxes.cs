using System.Collections.Concurrent;
using Akka.Actor;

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
}
