using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// A message to a sleeping device waits for memory at each of half a dozen objects on its way. They are made one after another, and the
/// collector keeps that order, so the processor can be asked for all of them at once.
/// </summary>
internal static class ActorPrefetch
{
    private const int CacheLineBytes = 64;

    /// <summary>From an actor's reference to the end of a small device side.</summary>
    private const int ActorBytes = 11 * CacheLineBytes;

    /// <summary>This is only a hint to the processor: nothing is read, so a wrong or outdated address does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Start(IActorRef actor)
    {
        var first = (byte*)Unsafe.As<IActorRef, nint>(ref actor);
        for (var offset = 0; Sse.IsSupported && offset < ActorBytes; offset += CacheLineBytes)
        {
            Sse.Prefetch0(first + offset);
        }
    }
}
