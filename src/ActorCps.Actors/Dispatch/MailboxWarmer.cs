using System.Runtime.CompilerServices;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// A message to a sleeping device waits for memory at each object on its way, and the mailbox's atomic steps keep those waits from
/// overlapping. Merely reading the same objects for many devices lets them overlap, and leaves them in the cache.
/// </summary>
internal static class MailboxWarmer
{
    /// <summary>Returns how many of the devices have mail, so that the reads are not optimised away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Warm(IActorRef[] devices, int first, GrantedOffer[] grants)
    {
        var busy = 0;
        foreach (ref readonly var grant in grants.AsSpan())
        {
            if (devices[grant.Offer.Device - first] is LocalActorRef { Cell: { } cell }
                && cell.Mailbox?.MessageQueue is SlimMailbox.Queue queue
                && (queue.HasMessages || cell.CurrentMessage is not null))
            {
                busy++;
            }
        }

        return busy;
    }
}
