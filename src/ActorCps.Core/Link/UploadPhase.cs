using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>One group's uploads in one round: the grants go out, and each ends in an outcome. A grant's place is its slot.</summary>
/// <param name="link">The round's link.</param>
/// <param name="grants">The grants, with those of one device together.</param>
/// <param name="flow">On the expected flow a device sleeps until it is granted, and hears the broadcast only then.</param>
/// <param name="hasBroadcast">Whether the operator has anything to say in this round.</param>
internal sealed class UploadPhase(GroupLink link, GrantedOffer[] grants, UtilityFlow flow, bool hasBroadcast)
{
    /// <summary>Marks a slot whose upload is still to come. No grant ends so.</summary>
    private const Outcome Pending = Outcome.NotGranted;

    /// <summary>Memory takes about as long to answer as so many meters do.</summary>
    private const int SlotsAhead = 3;

    private readonly double[] elapsedS = link.IsClear ? [] : new double[grants.Length];
    private int missing;
    private int likelySlot;

    public Outcome[] Outcomes { get; } = new Outcome[grants.Length];

    /// <summary>The bytes of each slot that was delivered. A busy device's are the round in which it will be ready.</summary>
    public byte[]?[] Payloads { get; } = new byte[grants.Length][];

    /// <summary>True once every grant has its outcome.</summary>
    public bool IsComplete => missing == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(IDownlink downlink)
    {
        var device = -1;
        Outcome? obstacle = null;
        for (var slot = 0; slot < grants.Length; slot++)
        {
            if (slot + SlotsAhead < grants.Length)
            {
                downlink.Expect(grants[slot + SlotsAhead].Offer.Device);
            }

            if (grants[slot].Offer.Device != device)
            {
                device = grants[slot].Offer.Device;
                obstacle = Wake(device, downlink);
            }

            Outcomes[slot] = obstacle ?? SendGrant(slot, downlink);
            if (Outcomes[slot] == Pending)
            {
                missing++;
            }
        }
    }

    /// <summary>Puts a device's answer to a grant on the air, and returns its fate; null for a repeat, or if nothing was sent.</summary>
    /// <param name="device">The sender.</param>
    /// <param name="item">The item.</param>
    /// <param name="payload">Its bytes; null if the device is waiting for a receipt, or is busy.</param>
    /// <param name="busyUntil">The round in which a busy device will be ready, or 0. No fault strikes these few bits.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fate? Take(int device, int item, byte[]? payload, int busyUntil = 0)
    {
        var slot = SlotOf(device, item);
        if (slot < 0 || Outcomes[slot] != Pending)
        {
            return null;
        }

        missing--;
        if (payload is null)
        {
            Outcomes[slot] = busyUntil > 0 ? Outcome.DeviceBusy : Outcome.DeviceWaiting;
            Payloads[slot] = busyUntil > 0 ? BitConverter.GetBytes(busyUntil) : null;
            return null;
        }

        if (payload.Length > (grants[slot].Offer.Bits + 7) / 8)
        {
            throw TooLong(grants[slot].Offer, payload);
        }

        var fate = link.IsClear ? Fate.Arrives : link.Send(MessageKind.Upload, device, item, ref elapsedS[slot]);
        Outcomes[slot] = fate switch
        {
            Fate.Lost => Outcome.UploadLost,
            Fate.Late => Outcome.UploadLate,
            _ => Outcome.Delivered,
        };
        Payloads[slot] = Outcomes[slot] == Outcome.Delivered ? payload : null;
        return fate;
    }

    private static InvalidOperationException TooLong(Offer offer, byte[] payload) =>
        new($"device {offer.Device} offered {offer.Bits} bits for item {offer.Item}, and sent {8L * payload.Length}.");

    /// <summary>Returns what keeps a device from using any of its grants, or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Outcome? Wake(int device, IDownlink downlink)
    {
        if (link.ConditionOf(device).Down)
        {
            return Outcome.DeviceDown;
        }

        var needsBroadcast = flow == UtilityFlow.Expected && hasBroadcast;
        return needsBroadcast && !link.Broadcast(device, downlink) ? Outcome.BroadcastLost : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Outcome SendGrant(int slot, IDownlink downlink)
    {
        ref readonly var granted = ref grants[slot];
        var fate = link.IsClear ? Fate.Arrives : CrossLink(granted.Offer, ref elapsedS[slot]);
        for (var copy = 0; copy < fate.Copies(); copy++)
        {
            downlink.Grant(granted, link.ConditionOf(granted.Offer.Device).Corruption);
        }

        return fate switch
        {
            Fate.Lost => Outcome.GrantLost,
            Fate.Late => Outcome.GrantLate,
            _ => Pending,
        };
    }

    /// <summary>A device that reports has computed before its grant is sent; one that is woken by its grant computes after it.</summary>
    private Fate CrossLink(in Offer offer, ref double pathS)
    {
        var condition = link.ConditionOf(offer.Device);
        var hasReported = flow == UtilityFlow.Reported;
        pathS = hasReported ? condition.DelayS : 0;
        var fate = link.Send(MessageKind.Grant, offer.Device, offer.Item, ref pathS);
        pathS += (hasReported ? 0 : condition.DelayS) + condition.DelayAfterGrantS;
        return fate;
    }

    /// <summary>Uploads mostly come in the order of their grants, so the search starts after the last one found.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(int device, int item)
    {
        for (int tried = 0, slot = likelySlot; tried < grants.Length; tried++, slot++)
        {
            slot = slot == grants.Length ? 0 : slot;
            if (grants[slot].Offer.Device == device && grants[slot].Offer.Item == item)
            {
                likelySlot = slot + 1;
                return slot;
            }
        }

        return -1;
    }
}
