using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// The reply address on a group's messages. A device mostly answers on the group's own thread, while the group is still
/// handing them out; this keeps those answers for it, which spares each a trip through its mailbox. Any other goes there.
/// </summary>
internal sealed class AnswerCollector(IActorRef group) : MinimalActorRef
{
    private readonly List<object> answers = [];
    private Thread? collector;

    public override ActorPath Path => group.Path;

    public override IActorRefProvider Provider => ((IInternalActorRef)group).Provider;

    public void Open() => collector = Thread.CurrentThread;

    /// <summary>What has come since <see cref="Open"/>. The caller clears the list when it is done with it.</summary>
    public List<object> Close()
    {
        collector = null;
        return answers;
    }

    protected override void TellInternal(object message, IActorRef sender)
    {
        if (Thread.CurrentThread == collector)
        {
            answers.Add(message);
        }
        else
        {
            group.Tell(message, sender);
        }
    }
}
