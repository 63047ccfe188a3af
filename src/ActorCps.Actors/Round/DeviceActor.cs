using System.Globalization;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// One end device. It alone holds its data, and answers each broadcast and each grant once. Its actor's name is its number, so
/// one Props serves a million of them, on whichever thread they are built.
/// </summary>
internal sealed class DeviceActor : ActorBase
{
    private readonly Workload workload;
    private readonly int device;
    private DeviceRules rules;
    private Stamp latest;
    private bool heard;
    private bool hasActed;
    private int lastGrantedItem = -1;

    private DeviceActor(Workload workload, int run)
    {
        this.workload = workload;
        device = int.Parse(Self.Path.Name, NumberStyles.None, CultureInfo.InvariantCulture);
        rules = new DeviceRules(workload, device);
        latest = new Stamp(run, 0, 0);
    }

    public static Props PropsFor(Workload workload, int run) => AkkaSettings.PropsOf(() => new DeviceActor(workload, run));

    public static string NameOf(int device) => device.ToString(CultureInfo.InvariantCulture);

    protected override bool Receive(object message) => Handle(InlineDispatcher.Unwrap(message));

    private bool Handle(object message)
    {
        switch (message)
        {
            case Command command:
                Act(command.Stamp, command.Payload.Span);
                return true;
            case NoCommand none:
                Act(none.Stamp, command: []);
                return true;
            case Grant grant:
                if (IsCurrent(grant.Stamp) && grant.Item > lastGrantedItem)
                {
                    lastGrantedItem = grant.Item;
                    Sender.Tell(Answer(grant), Self);
                }

                return true;
            case Broadcast broadcast:
                if (IsCurrent(broadcast.Stamp) && !heard)
                {
                    Hear(broadcast);
                }

                return true;
            case Receipt receipt:
                if (IsCurrent(receipt.Stamp))
                {
                    rules.Settle(receipt.UploadRound, receipt.Item, receipt.Accepted);
                }

                return true;
            case Forget forget:
                if (forget.Stamp.IsAfter(latest) && IsCurrent(forget.Stamp))
                {
                    Forget();
                }

                return true;
            case ResetDevice reset:
                if (reset.Stamp.IsAfter(latest) && IsCurrent(reset.Stamp))
                {
                    Reset(reset.State);
                }

                return true;
            case Assess assess:
                if (IsCurrent(assess.Stamp))
                {
                    Sender.Tell(new Assessed(latest, device, rules.Side.Assess(latest.Round, assess.Subject)), Self);
                }

                return true;
            case SaveDevice save:
                if (IsCurrent(save.Stamp))
                {
                    Sender.Tell(new DeviceSaved(latest, device, rules.Save()), Self);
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
            latest = stamp;
            heard = false;
            hasActed = false;
            lastGrantedItem = -1;
        }

        return stamp == latest;
    }

    private Upload Answer(Grant grant)
    {
        var round = latest.Round;
        if (rules.IsWaiting(round))
        {
            return new(latest, device, grant.Item, Payload: null);
        }

        if (workload.Computation is { OutlastsRounds: true } && rules.Side.ReadyRound(round) is var ready && ready > round)
        {
            return new(latest, device, grant.Item, Payload: null) { BusyUntil = ready };
        }

        var request = new UploadRequest(round, grant.Item, grant.Encoding) { Corruption = grant.Corruption };
        return new(latest, device, grant.Item, rules.Upload(request));
    }

    private void Hear(Broadcast broadcast)
    {
        heard = true;
        var isWaiting = rules.IsWaiting(latest.Round);
        if (!isWaiting)
        {
            if (broadcast.RoundsLate > 0)
            {
                rules.Side.Straggle(latest.Round, latest.Round + broadcast.RoundsLate);
            }

            rules.Side.Hear(latest.Round, broadcast.State);
        }

        if (workload.Flow == UtilityFlow.Reported)
        {
            Offer[] offers = isWaiting ? [] : [.. rules.Side.Offers(latest.Round)];
            if (Array.Exists(offers, offer => offer.Device != device))
            {
                throw new InvalidOperationException("it made an offer in another device's name.");
            }

            Sender.Tell(new Report(latest, device, offers), Self);
        }
    }

    private void Act(Stamp stamp, ReadOnlySpan<byte> command)
    {
        if (IsCurrent(stamp) && !hasActed)
        {
            hasActed = true;
            var effect = rules.Side.Act(stamp.Round, command) with { WasCommanded = !command.IsEmpty };
            Sender.Tell(new Acted(stamp, device, effect), Self);
        }
    }

    /// <summary>A device that acts on a world of its own cannot be made anew without that world.</summary>
    private void Forget()
    {
        if (workload.Actuation is null)
        {
            Reset(state: null);
        }
        else
        {
            rules.Forget();
        }
    }

    private void Reset(byte[]? state)
    {
        rules = new DeviceRules(workload, device);
        if (state is not null)
        {
            rules.Load(state);
        }
    }
}
