using System.Runtime.InteropServices;

namespace ActorCps.Data;

/// <summary>
/// Arrays for a data set. Linux gives memory in pages of 2 MB if it is asked to, which spares a fault for each 4 KB as an array is filled,
/// and many a wait as it is read out of order.
/// </summary>
internal static unsafe class LargeArray
{
    private const int HugePageBytes = 2 << 20;
    private const int HugePageAdvice = 14;

    /// <summary>The C library's madvise; null where the advice means nothing.</summary>
    private static readonly delegate* unmanaged<nint, nint, int, int> Advise =
        OperatingSystem.IsLinux() && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out var function)
            ? (delegate* unmanaged<nint, nint, int, int>)function
            : null;

    public static T[] Uninitialised<T>(int length)
        where T : unmanaged
    {
        var array = GC.AllocateUninitializedArray<T>(length);
        fixed (T* start = array)
        {
            var first = ((nint)start + HugePageBytes - 1) & -HugePageBytes;
            var end = (nint)(start + length) & -HugePageBytes;
            if (Advise is not null && first < end)
            {
                // A refusal only leaves the pages small.
                _ = Advise(first, end - first, HugePageAdvice);
            }
        }

        return array;
    }
}
