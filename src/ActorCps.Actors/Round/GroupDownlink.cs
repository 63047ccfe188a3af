using System.Runtime.CompilerServices;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Turns what the link lets through in one round into messages to a group's device actors.</summary>
/// <param name="opened">The round.</param>
/// <param name="link">Its link.</param>
/// <param name="devices">The devices' actors.</param>
/// <param name="replyTo">Where their answers go.</param>
/// <param name="listener">A test probe that sees the messages.</param>
internal sealed class GroupDownlink(RoundOpened opened, GroupLink link, IActorRef[] devices, IActorRef replyTo, IActorRef? listener)
    : IDownlink
{
    private readonly Stamp stamp = opened.Stamp;
    private readonly int first = link.FirstDevice;

    public void Restart(int device) => devices[device - first].Tell(new Forget(stamp), replyTo);

    public void Receipt(in ReceiptEntry receipt) =>
        Tell(receipt.Device, new Receipt(stamp, receipt.Device, receipt.Item, receipt.Round, receipt.Accepted));

    public void Broadcast(int device) =>
        Tell(device, new Broadcast(stamp, device, opened.Broadcast) { RoundsLate = link.ConditionOf(device).RoundsLate });

    public void Expect(int device) => ActorPrefetch.Start(devices[device - first]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Grant(in GrantedOffer granted, Corruption? corruption)
    {
        var (device, item, _, _, encoding) = granted.Offer;
        Tell(device, new Grant(stamp, device, item, encoding, granted.FirstBlock, granted.Blocks) { Corruption = corruption });
    }

    public void Command(int device, ReadOnlyMemory<byte> command)
    {
        if (command.IsEmpty)
        {
            devices[device - first].Tell(new NoCommand(stamp), replyTo);
        }
        else
        {
            Tell(device, new Command(stamp, device, command));
        }
    }

    private void Tell(int device, object message)
    {
        listener?.Tell(message, replyTo);
        devices[device - first].Tell(message, replyTo);
    }
}
