using System.Runtime.Intrinsics;

namespace ActorCps.Applications;

/// <summary>
/// The matrix products of a network. Lanes run along a row of the result, and each element is one chain of fused
/// multiply-adds in ascending order of the inner index, so the bits do not depend on the vector width.
/// Dense matrices lie row by row, with rows padded by <see cref="Pad"/>.
/// </summary>
internal abstract class Kernels
{
    /// <summary>The floats in a cache line, and in the widest vector.</summary>
    public const int Line = 16;

    public static Kernels Fastest { get; } =
        OfWidth(Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : 128);

    /// <summary>Any width runs on any processor; one that it lacks is emulated.</summary>
    public static Kernels OfWidth(int bits) => bits switch
    {
        512 => new VectorKernels<Lanes512, Vector512<float>>(),
        256 => new VectorKernels<Lanes256, Vector256<float>>(),
        _ => new VectorKernels<Lanes128, Vector128<float>>(),
    };

    public static int Pad(int columns) => (columns + Line - 1) / Line * Line;

    /// <summary>Zeros that start on a cache line: a load that straddles two lines costs double.</summary>
    public static unsafe Memory<float> Allocate(int length)
    {
        var array = GC.AllocateArray<float>(length + Line, pinned: true);
        fixed (float* start = array)
        {
            return array.AsMemory((int)(-(nint)start / sizeof(float) & (Line - 1)), length);
        }
    }

    /// <summary>C += X·B, where X is the chosen rows of the samples.</summary>
    public abstract void AddProduct(SparseSamples samples, ReadOnlySpan<int> rows, ReadOnlySpan<float> b, int columns, Span<float> c);

    /// <summary>C += Xᵀ·B, where X is the chosen rows of the samples.</summary>
    public abstract void AddTransposedProduct(
        SparseSamples samples, ReadOnlySpan<int> rows, ReadOnlySpan<float> b, int columns, Span<float> c);

    /// <summary>C += A·B.</summary>
    public abstract void AddProduct(MatrixView a, ReadOnlySpan<float> b, int columns, Span<float> c);
}
