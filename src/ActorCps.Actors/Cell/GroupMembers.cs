using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>A group's device actors, and the test probe that sees what passes to and from them.</summary>
internal readonly record struct GroupMembers(int Group, int First, IActorRef[] Devices, IActorRef Parent, UploadTray Tray, IActorRef? Tap)
{
    /// <summary>An actor's reference, cell, mailbox and state are allocated together, and span about this many cache lines.</summary>
    private const int LinesOfAnActor = 12;

    /// <summary>
    /// Starts to load a device's actor into the cache. A fleet does not fit there, and a message would otherwise wait for
    /// memory at each of those objects in turn. It is only a hint, so an address that the collector has moved does no harm.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int device)
    {
        var address = (byte*)Unsafe.As<IActorRef, nint>(ref Devices[device - First]);
        for (var line = 0; Sse.IsSupported && line < LinesOfAnActor; line++)
        {
            Sse.Prefetch0(address + (64 * line));
        }
    }

    /// <summary>Hands a message to its device as often as its fate says, and returns false if that is never.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Deliver(int device, object message, GroupLink.Fate fate)
    {
        var copies = fate switch { GroupLink.Fate.Arrives => 1, GroupLink.Fate.ArrivesTwice => 2, _ => 0 };
        for (var i = 0; i < copies; i++)
        {
            Tap?.Tell(message, Parent);
            Devices[device - First].Tell(message, Tray);
        }

        return copies > 0;
    }

    /// <summary>Notes a device's message on the air. A duplicate comes to the group a second time, like any repeat.</summary>
    public void Observe(object message, GroupLink.Fate fate)
    {
        Tap?.Tell(message, Parent);
        if (fate == GroupLink.Fate.ArrivesTwice)
        {
            Tap?.Tell(message, Parent);
            Parent.Tell(message, Parent);
        }
    }
}
