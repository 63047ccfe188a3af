using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorCps.Applications;

/// <summary>Sizes of a vector. Sums run in eight lanes on every processor, so their bits do not depend on it.</summary>
internal static class Magnitudes
{
    /// <summary>An integer that sorts as |value| does, with NaN above infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Order(float value) => BitConverter.SingleToInt32Bits(value) & int.MaxValue;

    public static bool AreFinite(ReadOnlySpan<float> values) => float.IsFinite(Largest(values));

    /// <summary>The largest |value|, which is finite only if every value is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Largest(ReadOnlySpan<float> values)
    {
        var lanes = Vector256<int>.Zero;
        foreach (var eight in MemoryMarshal.Cast<float, Vector256<int>>(values))
        {
            lanes = Vector256.Max(lanes, eight & Vector256.Create(int.MaxValue));
        }

        var four = Vector128.Max(lanes.GetLower(), lanes.GetUpper());
        four = Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        var largest = Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(1, 0, 3, 2))).ToScalar();
        foreach (var value in values[(values.Length & ~7)..])
        {
            largest = Math.Max(largest, Order(value));
        }

        return BitConverter.Int32BitsToSingle(largest);
    }

    /// <summary>Σ value² in float64, leaving out magnitudes above <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Energy(ReadOnlySpan<float> values, float limit = float.PositiveInfinity)
    {
        var (first, second) = (Vector256<double>.Zero, Vector256<double>.Zero);
        foreach (var eight in MemoryMarshal.Cast<float, Vector256<float>>(values))
        {
            var (low, high) =
                Vector256.Widen(Vector256.AndNot(eight, Vector256.GreaterThan(Vector256.Abs(eight), Vector256.Create(limit))));
            first += low * low;
            second += high * high;
        }

        first += second;
        var energy = first[0] + first[1] + first[2] + first[3];
        foreach (var value in values[(values.Length & ~7)..])
        {
            energy += Math.Abs(value) > limit ? 0 : (double)value * value;
        }

        return energy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float SumLanes(Vector256<float> lanes)
    {
        var four = lanes.GetLower() + lanes.GetUpper();
        return four[0] + four[1] + (four[2] + four[3]);
    }
}
