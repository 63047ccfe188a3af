using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// The search of <see cref="LocalLasso"/>: accelerated gradient ascent with adaptive restart (O'Donoghue and Candès 2015).
/// The rows of θ are separate problems, so each lane of a vector solves one, with its own momentum and its own stop.
/// No lane reads another, and so every vector width gives the same bits. A panel of rows stays in the first-level cache.
/// </summary>
internal static unsafe class LassoKernel<T, TLanes>
    where T : unmanaged
    where TLanes : ILanes<T>
{
    /// <summary>The preset takes about 12 steps. This many end a search whose tolerance lies under float32's rounding.</summary>
    private const int MostSteps = 500;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Solve(LassoPlan plan, ReadOnlySpan<float> centre, Span<float> dual, Span<float> theta)
    {
        var size = LassoPlan.Padded(plan.Size);
        var samples = LassoPlan.Padded(plan.Samples);
        var scratch = Rent((2 * size) + (4 * samples));
        fixed (byte* start = scratch)
        {
            var v = Aligned(start);
            T* t = v + size, y = t + size, r = y + samples, g = r + samples, p = g + samples;
            for (var row = 0; row < plan.Size; row += TLanes.Count)
            {
                Gather(centre, plan.Size, row, v);
                Gather(plan.Y, plan.Size, row, y);
                Gather(dual, plan.Size, row, r);
                new Span<T>(p, samples).Clear();
                var age = TLanes.Repeat(0);
                for (var step = 0; ; step++)
                {
                    Multiply(plan.Spread, plan.Samples, r, v, t);
                    Shrink(t, plan.Size, plan.Threshold);
                    Multiply(plan.Predict, plan.Size, t, y, g);

                    // One step is always taken, so that the error keeps falling from round to round.
                    if (step == MostSteps || !Ascend(plan, r, g, p, ref age, TLanes.Repeat(step == 0 ? -1 : plan.RowTolerance)))
                    {
                        break;
                    }
                }

                Scatter(t, theta, plan.Size, row);
                Scatter(r, dual, plan.Size, row);
            }
        }

        ArrayPool<byte>.Shared.Return(scratch);
    }

    /// <summary>‖Y − θX‖².</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Misfit(LassoPlan plan, ReadOnlySpan<float> theta)
    {
        var residual = new float[plan.Y.Length];
        var scratch = Rent(plan.Size + LassoPlan.Padded(plan.Samples));
        fixed (byte* start = scratch)
        {
            T* t = Aligned(start), y = t + plan.Size;
            for (var row = 0; row < plan.Size; row += TLanes.Count)
            {
                Gather(theta, plan.Size, row, t);
                Gather(plan.Y, plan.Size, row, y);
                Multiply(plan.Predict, plan.Size, t, y, y);
                Scatter(y, residual, plan.Size, row);
            }
        }

        ArrayPool<byte>.Shared.Return(scratch);
        return Magnitudes.Energy(residual);
    }

    /// <summary>Moves the lanes that are not done, and tells whether there were any. On entry g is Y − θX.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Ascend(LassoPlan plan, T* r, T* g, T* momentum, ref T age, T tolerance)
    {
        var steps = plan.Steps;
        T zero = TLanes.Repeat(0), norm = zero, along = zero;
        for (var k = 0; k < steps.Length; k++)
        {
            var gradient = TLanes.Subtract(g[k], r[k]);
            g[k] = TLanes.Multiply(gradient, TLanes.Repeat(steps[k]));
            momentum[k] = TLanes.Add(momentum[k], g[k]);
            norm = TLanes.MultiplyAdd(gradient, gradient, norm);
            along = TLanes.MultiplyAdd(gradient, momentum[k], along);
        }

        if (!TLanes.AnyLess(tolerance, norm))
        {
            return false;
        }

        var run = TLanes.IfLess(along, zero, zero, age);
        var keep = TLanes.Divide(run, TLanes.Add(run, TLanes.Repeat(3)));
        age = TLanes.Add(run, TLanes.Repeat(1));
        for (var k = 0; k < steps.Length; k++)
        {
            momentum[k] = TLanes.Multiply(momentum[k], keep);
            r[k] = TLanes.IfLess(tolerance, norm, TLanes.Add(r[k], TLanes.Add(g[k], momentum[k])), r[k]);
        }

        return true;
    }

    /// <summary>result = first + matrix·input.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(float[] tiles, int inner, T* input, T* first, T* result)
    {
        fixed (float* start = tiles)
        {
            for (float* a = start, end = start + tiles.Length; a < end; first += LassoPlan.Tile, result += LassoPlan.Tile)
            {
                T s0 = first[0], s1 = first[1], s2 = first[2], s3 = first[3], s4 = first[4];
                T s5 = first[5], s6 = first[6], s7 = first[7], s8 = first[8], s9 = first[9];
                for (T* next = input, last = input + inner; next < last; next++, a += LassoPlan.Tile)
                {
                    var b = *next;
                    s0 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[0]), s0);
                    s1 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[1]), s1);
                    s2 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[2]), s2);
                    s3 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[3]), s3);
                    s4 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[4]), s4);
                    s5 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[5]), s5);
                    s6 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[6]), s6);
                    s7 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[7]), s7);
                    s8 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[8]), s8);
                    s9 = TLanes.MultiplyAdd(b, TLanes.Repeat(a[9]), s9);
                }

                (result[0], result[1], result[2], result[3], result[4]) = (s0, s1, s2, s3, s4);
                (result[5], result[6], result[7], result[8], result[9]) = (s5, s6, s7, s8, s9);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Shrink(T* values, int count, float threshold)
    {
        T high = TLanes.Repeat(threshold), low = TLanes.Repeat(-threshold);
        for (var i = 0; i < count; i++)
        {
            var value = values[i];
            values[i] = TLanes.Subtract(value, TLanes.IfLess(value, low, low, TLanes.IfLess(high, value, high, value)));
        }
    }

    /// <summary>Copies a vector's worth of rows out of each column. Lanes past the last row are zero, and so done at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<float> matrix, int rows, int row, T* panel)
    {
        for (var at = row; at < matrix.Length; at += rows, panel++)
        {
            if (rows - row >= TLanes.Count)
            {
                *panel = MemoryMarshal.Read<T>(MemoryMarshal.AsBytes(matrix.Slice(at, TLanes.Count)));
            }
            else
            {
                *panel = default;
                matrix.Slice(at, rows - row).CopyTo(new Span<float>(panel, TLanes.Count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(T* panel, Span<float> matrix, int rows, int row)
    {
        for (var at = row; at < matrix.Length; at += rows, panel++)
        {
            if (rows - row >= TLanes.Count)
            {
                MemoryMarshal.Write(MemoryMarshal.AsBytes(matrix.Slice(at, TLanes.Count)), *panel);
            }
            else
            {
                new Span<float>(panel, rows - row).CopyTo(matrix[at..]);
            }
        }
    }

    /// <summary>Cleared, because stray denormals in the padding would be slow.</summary>
    private static byte[] Rent(int vectors)
    {
        var scratch = ArrayPool<byte>.Shared.Rent((vectors + 1) * sizeof(T));
        scratch.AsSpan(0, (vectors + 1) * sizeof(T)).Clear();
        return scratch;
    }

    private static T* Aligned(byte* start) => (T*)(start + (-(nint)start & (sizeof(T) - 1)));
}
