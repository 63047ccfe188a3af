using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>Arithmetic in which no entry depends on its neighbours, so that the vector width cannot show in the result.</summary>
internal static class Entrywise
{
    /// <summary>result = a + scale·b. The result may be <paramref name="a"/> or <paramref name="b"/> itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Add(ReadOnlySpan<float> a, float scale, ReadOnlySpan<float> b, Span<float> result)
    {
        var first = MemoryMarshal.Cast<float, Vector<float>>(a);
        var second = MemoryMarshal.Cast<float, Vector<float>>(b);
        var sum = MemoryMarshal.Cast<float, Vector<float>>(result);
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = first[i] + (scale * second[i]);
        }

        for (var i = sum.Length * Vector<float>.Count; i < result.Length; i++)
        {
            result[i] = a[i] + (scale * b[i]);
        }
    }

    /// <summary>
    /// result += a·b, all stored row by row; b and the result have <paramref name="columns"/> columns. For setting up only.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProduct(ReadOnlySpan<float> a, ReadOnlySpan<float> b, Span<float> result, int columns)
    {
        var inner = b.Length / columns;
        for (var i = 0; i < a.Length; i++)
        {
            var row = result.Slice(i / inner * columns, columns);
            Add(row, a[i], b.Slice(i % inner * columns, columns), row);
        }
    }
}
