using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>The transport that a node's groups share. Their answers to a base station on another node cross in batches.</summary>
internal sealed class GroupsTransport(ClusterTransport cluster) : Transport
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

    public override void Send(ReadOnlySpan<IActorRef> targets, IWireMessage message, IActorRef sender)
    {
        if (message is not IGroupAnswer answer || targets is not [{ Path.Address.HasLocalScope: false } station])
        {
            cluster.Send(targets, message, sender);
            return;
        }

        var parcel = cluster.Pack([station], message, sender);
        lock (batch)
        {
            if (batch.Add(answer, parcel) is { Length: > 0 } due)
            {
                cluster.Post(station.Path.Address, due);
            }
        }
    }
}
