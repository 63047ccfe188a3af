using System.Runtime.InteropServices;

namespace ActorCps.Actors;

/// <summary>
/// A message passes several threads on its way to another node, and each would wait for a core until some arithmetic had used up its time
/// slice. From version 6.12, Linux lets a thread that wakes go before one that has asked for longer slices. No thread's share changes.
/// </summary>
internal static unsafe class TimeSlice
{
    private const ulong LongNanoseconds = 20_000_000;
    private const uint UsualPolicy = 0;

    /// <summary>Threads that this one starts, such as the pool's, keep the usual slice.</summary>
    private const ulong ResetOnFork = 1;

    /// <summary>Asks for longer slices for this thread. Where that cannot be had, messages are merely slower.</summary>
    public static void Lengthen()
    {
        // The C library has had sched_getattr and sched_setattr only since 2025, so they are called by number.
        var (get, set) = RuntimeInformation.ProcessArchitecture switch
        {
            Architecture.X64 => (315, 314),
            Architecture.Arm64 => (275, 274),
            _ => (0, 0),
        };
        if (get == 0 || !OperatingSystem.IsLinux()
            || !NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "syscall", out var function))
        {
            return;
        }

        var call = (delegate* unmanaged<nint, nint, Attributes*, nint, nint, nint>)function;
        Attributes attributes = default;
        if (call(get, 0, &attributes, sizeof(Attributes), 0) == 0 && attributes.Policy == UsualPolicy)
        {
            attributes.SliceNanoseconds = LongNanoseconds;
            attributes.Flags |= ResetOnFork;
            _ = call(set, 0, &attributes, 0, 0);
        }
    }

    /// <summary>Linux's sched_attr. The rest of it, such as the thread's niceness, goes back as it was read.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 48)]
    private struct Attributes
    {
        [FieldOffset(4)]
        public uint Policy;

        [FieldOffset(8)]
        public ulong Flags;

        [FieldOffset(24)]
        public ulong SliceNanoseconds;
    }
}
