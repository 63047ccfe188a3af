using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>Operations along an array, whose bits do not depend on the vector width.</summary>
internal static class Elementwise
{
    /// <summary>e to this power is 2e-22. A floor there keeps gradients clear of subnormal numbers, which are slow.</summary>
    public const float LeastExponent = -50;

    /// <summary>Padded values as whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<float>> Vectors(Span<float> padded) => MemoryMarshal.Cast<float, Vector<float>>(padded);

    /// <summary>The sum in float64, from first to last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<float> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    /// <summary>Fills every row of a matrix with one padded row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Repeat(ReadOnlySpan<float> row, Span<float> matrix)
    {
        var source = MemoryMarshal.Cast<float, Vector<float>>(row);
        for (var target = Vectors(matrix); !target.IsEmpty; target = target[source.Length..])
        {
            for (var i = 0; i < source.Length; i++)
            {
                target[i] = source[i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Rectify(Span<float> padded)
    {
        foreach (ref var value in Vectors(padded))
        {
            value = Vector.AndNot(value, Vector.LessThan<float>(value, Vector<float>.Zero));
        }
    }

    /// <summary>Back through the rectifier: an error passes only where its unit was active.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gate(Span<float> errors, Span<float> activations)
    {
        var gated = Vectors(errors);
        var gates = Vectors(activations);
        for (var i = 0; i < gated.Length; i++)
        {
            gated[i] &= Vector.GreaterThan<float>(gates[i], Vector<float>.Zero);
        }
    }

    /// <summary>e to the power of values that are at most 0, within two units in the last place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(Span<float> padded)
    {
        // Adding 1.5·2²³ rounds to a whole number k and leaves it in the low bits. Then eˣ = 2ᵏ·eʳ, with |r| ≤ ½·ln 2.
        var rounder = new Vector<float>(12_582_912f);
        foreach (ref var value in Vectors(padded))
        {
            var x = Vector.Max(value, new(LeastExponent));
            var shifted = (x * 1.44269504f) + rounder;
            var k = shifted - rounder;
            var r = x - (k * 0.693359375f) + (k * 2.12194440e-4f);
            var tail = new Vector<float>(1f / 120) + (r * (new Vector<float>(1f / 720) + (r * (1f / 5040))));
            var middle = new Vector<float>(1f / 6) + (r * (new Vector<float>(1f / 24) + (r * tail)));
            var series = Vector<float>.One + (r + (r * r * (new Vector<float>(0.5f) + (r * middle))));
            value = series * Vector.AsVectorSingle((Vector.AsVectorInt32(shifted) + new Vector<int>(127)) << 23);
        }
    }

    /// <summary>sum += factor·values, for any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<float> sum, ReadOnlySpan<float> values, float factor)
    {
        var sums = Vectors(sum);
        var terms = MemoryMarshal.Cast<float, Vector<float>>(values);
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += terms[i] * factor;
        }

        for (var i = sums.Length * Vector<float>.Count; i < sum.Length; i++)
        {
            sum[i] += values[i] * factor;
        }
    }

    /// <summary>values ← whole − values, for any length.</summary>
    public static void SubtractFrom(Span<float> values, ReadOnlySpan<float> whole)
    {
        Scale(values, -1);
        AddScaled(values, whole, 1);
    }

    /// <summary>values ·= factor, for any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<float> values, float factor)
    {
        foreach (ref var vector in Vectors(values))
        {
            vector *= factor;
        }

        foreach (ref var value in values[(values.Length & -Vector<float>.Count)..])
        {
            value *= factor;
        }
    }

    /// <summary>Writes a matrix's columns as rows that lie <paramref name="stride"/> apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Transpose(MatrixView matrix, Span<float> transpose, int stride)
    {
        for (var row = 0; row < matrix.Rows; row++)
        {
            var values = matrix.Values.Slice(row * matrix.RowStep, matrix.Columns);
            for (var column = 0; column < values.Length; column++)
            {
                transpose[(column * stride) + row] = values[column];
            }
        }
    }

    /// <summary>values ← values + share·(target − values), for any length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MoveToward(Span<float> values, ReadOnlySpan<float> target, float share)
    {
        var moving = Vectors(values);
        var targets = MemoryMarshal.Cast<float, Vector<float>>(target);
        for (var i = 0; i < moving.Length; i++)
        {
            moving[i] += (targets[i] - moving[i]) * share;
        }

        for (var i = moving.Length * Vector<float>.Count; i < values.Length; i++)
        {
            values[i] += (target[i] - values[i]) * share;
        }
    }
}
