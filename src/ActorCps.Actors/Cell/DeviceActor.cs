using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>One end device. It alone holds its data, and answers each broadcast and each grant once.</summary>
internal sealed class DeviceActor(Workload workload, int run, int device) : ActorBase
{
    private DeviceDesk desk = new(workload, device);
    private Stamp latest = new(run, 0, 0);
    private bool heard;
    private int lastGrantedItem = -1;

    protected override bool Receive(object message)
    {
        switch (message)
        {
            case Grant grant:
                if (IsCurrent(grant.Stamp) && grant.Item > lastGrantedItem)
                {
                    lastGrantedItem = grant.Item;
                    var request = new UploadRequest(latest.Round, grant.Item, grant.Encoding) { Corruption = grant.Corruption };
                    Sender.Tell(new Upload(latest, device, grant.Item, desk.IsWaiting(latest.Round) ? null : desk.Upload(request)), Self);
                }

                return true;
            case Broadcast broadcast:
                if (IsCurrent(broadcast.Stamp) && !heard)
                {
                    Hear(broadcast.State);
                }

                return true;
            case Receipt receipt:
                if (IsCurrent(receipt.Stamp))
                {
                    desk.Settle(receipt.UploadRound, receipt.Item, receipt.Accepted);
                }

                return true;
            case ResetDevice reset:
                if (reset.Stamp.IsAfter(latest) && IsCurrent(reset.Stamp))
                {
                    Reset(reset.State);
                }

                return true;
            case SaveDevice save:
                if (IsCurrent(save.Stamp))
                {
                    Sender.Tell(new DeviceSaved(latest, device, desk.Save()), Self);
                }

                return true;
            default:
                throw new InvalidOperationException($"A device does not understand {message.GetType().Name}.");
        }
    }

    /// <summary>Moves on to a later stamp, and refuses an earlier one. A device may sleep through any number of rounds.</summary>
    private bool IsCurrent(Stamp stamp)
    {
        if (stamp.IsAfter(latest))
        {
            (latest, heard, lastGrantedItem) = (stamp, false, -1);
        }

        return stamp == latest;
    }

    private void Hear(ReadOnlyMemory<byte> state)
    {
        heard = true;
        var isWaiting = desk.IsWaiting(latest.Round);
        if (!isWaiting)
        {
            desk.Side.Hear(latest.Round, state);
        }

        if (workload.Flow == UtilityFlow.Reported)
        {
            Offer[] offers = isWaiting ? [] : [.. desk.Side.Offers(latest.Round)];
            Sender.Tell(Array.TrueForAll(offers, offer => offer.Device == device)
                ? new Report(latest, device, offers)
                : throw new InvalidOperationException("it made an offer in another device's name."));
        }
    }

    private void Reset(byte[]? state)
    {
        desk = new DeviceDesk(workload, device);
        if (state is not null)
        {
            desk.Load(state);
        }
    }
}
