using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>A small matrix by rows, for the arithmetic of every round. It allocates nothing, and sums in one order.</summary>
internal readonly struct Flat(Matrix<double> matrix)
{
    private readonly double[] entries = matrix.ToRowMajorArray();

    public int Rows { get; } = matrix.RowCount;

    /// <summary>Adds this matrix times a vector to <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddProduct(ReadOnlySpan<double> vector, Span<double> sum)
    {
        for (var row = 0; row < sum.Length; row++)
        {
            sum[row] += RowTimes(row, vector);
        }
    }

    /// <summary>Writes this matrix times a vector into another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Multiply(ReadOnlySpan<double> vector, Span<double> product)
    {
        for (var row = 0; row < product.Length; row++)
        {
            product[row] = RowTimes(row, vector);
        }
    }

    /// <summary>Replaces a vector with this square matrix times it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Transform(Span<double> vector, Span<double> scratch)
    {
        Multiply(vector, scratch[..vector.Length]);
        for (var i = 0; i < vector.Length; i++)
        {
            vector[i] = scratch[i];
        }
    }

    /// <summary>vᵀMv.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Quadratic(ReadOnlySpan<double> vector)
    {
        var sum = 0.0;
        for (var row = 0; row < vector.Length; row++)
        {
            sum += vector[row] * RowTimes(row, vector);
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double RowTimes(int row, ReadOnlySpan<double> vector)
    {
        var sum = 0.0;
        for (var column = 0; column < vector.Length; column++)
        {
            sum += entries[(row * vector.Length) + column] * vector[column];
        }

        return sum;
    }
}
