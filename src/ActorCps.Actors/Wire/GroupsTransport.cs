using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// The transport that a node's groups share. Answers that all of them give to one actor on another node cross in batches. That leaves
/// out those to the base stations of a network, each of which deals with only some groups.
/// </summary>
internal sealed class GroupsTransport(ClusterTransport cluster, int cells) : Transport
{
    private readonly AnswerBatch batch = new();

    /// <inheritdoc cref="AnswerBatch.Reset"/>
    public void Reset(int groupCount)
    {
        lock (batch)
        {
            batch.Reset(groupCount);
        }
    }

    public override void SendEach(IActorRef[] targets, Func<int, IWireMessage> messageFor, IActorRef sender)
    {
        if (targets is [var only])
        {
            Send(only, messageFor(0), sender);
        }
        else
        {
            cluster.SendEach(targets, messageFor, sender);
        }
    }

    public override void Send(ReadOnlySpan<IActorRef> targets, IWireMessage message, IActorRef sender)
    {
        var isForOneOfMany = cells > 1 && message is Reports or Uploads;
        if (isForOneOfMany || message is not IGroupAnswer answer || targets is not [{ Path.Address.HasLocalScope: false } target])
        {
            cluster.Send(targets, message, sender);
            return;
        }

        var parcel = cluster.Pack([target], message, sender);
        lock (batch)
        {
            if (batch.Add(answer, parcel) is { Length: > 0 } due)
            {
                cluster.Post(target.Path.Address, due);
            }
        }
    }
}
