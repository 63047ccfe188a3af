using Akka.Actor;
using Akka.Dispatch;

namespace ActorCps.Actors;

/// <summary>
/// Makes many children from one Props, by the steps of <c>ActorOf</c>. That would look up each one's deployment, dispatcher and mailbox
/// anew, which is slowest on a cluster. So <c>akka.actor.deployment</c> does not apply to them.
/// </summary>
internal sealed class ChildMaker
{
    private readonly ActorCell parent;
    private readonly Props props;
    private readonly MessageDispatcher dispatcher;
    private readonly MailboxType mailbox;

    public ChildMaker(IActorContext context, Props props)
    {
        parent = (ActorCell)context;
        this.props = props;
        dispatcher = context.System.Dispatchers.Lookup(props.Dispatcher);
        mailbox = context.System.Mailboxes.GetMailboxType(props, dispatcher.Configurator.Config);
    }

    public IActorRef Start(string name)
    {
        var path = new ChildActorPath(parent.Self.Path, name, uid: Random.Shared.Next(1, int.MaxValue));
        parent.ReserveChild(name);
        var child = new LocalActorRef(parent.SystemImpl, props, dispatcher, mailbox, (IInternalActorRef)parent.Self, path);
        parent.InitChild(child);
        child.Start();
        return child;
    }
}
