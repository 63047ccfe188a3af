using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Speaks for a node: it starts an actor for each run that it takes part in, and sends others the files that they lack.</summary>
internal sealed class NodeActor(ClusterNode node, Emulator emulator) : UntypedActor
{
    private IActorRef? share;

    protected override void OnReceive(object message)
    {
        var sender = Sender;
        switch (message)
        {
            case Enlist enlist:
                // Devices are spread for one run at a time, so the last one is over.
                share?.Tell(new RunShare.Release());
                share = Context.ActorOf(AkkaSettings.PropsOf(() => new RunShare(node, enlist, placement: sender)));
                break;
            case RunWhole run:
                Context.ActorOf(AkkaSettings.PropsOf(() => new WholeRun(node, emulator, run, relay: sender)), sender.Path.Name);
                break;
            case StopRun:
                Context.Child(sender.Path.Name).Forward(message);
                break;
            case FileWanted wanted:
                var self = Self;
                Task.Factory.StartNew(
                    () => node.Transport.Send(sender, new FileSent(node.Setup.Runs.ReadFile(wanted.Hash)), self),
                    TaskCreationOptions.LongRunning);
                break;
            case Dismiss dismiss:
                sender.Tell(dismiss);
                node.End(dismiss.Refusal is null ? new NodeEnd.RunsEnded() : new NodeEnd.Refused(dismiss.Refusal));
                break;
            default:
                Unhandled(message);
                break;
        }
    }
}
