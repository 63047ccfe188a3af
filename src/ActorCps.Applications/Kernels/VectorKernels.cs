using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The kernels at one vector width. Each entry point slices its spans to the size that it will touch, which checks the
/// bounds once, and then runs on pointers. They skip tiered compilation, because a run may last only a second.
/// </summary>
internal sealed unsafe class VectorKernels<T, TVector> : Kernels
    where T : struct, ILanes<TVector>
    where TVector : struct
{
    private const int TileRows = 8;

    public override void AddProduct(SparseSamples samples, ReadOnlySpan<int> rows, ReadOnlySpan<float> b, int columns, Span<float> c)
    {
        fixed (float* right = b[..(samples.Features * Padded(columns))], result = c[..(rows.Length * columns)])
        {
            SparseKernels<T, TVector>.AddProduct(samples, rows, right, columns, result);
        }
    }

    public override void AddTransposedProduct(
        SparseSamples samples, ReadOnlySpan<int> rows, ReadOnlySpan<float> b, int columns, Span<float> c)
    {
        fixed (float* right = b[..(rows.Length * Padded(columns))], result = c[..(samples.Features * columns)])
        {
            SparseKernels<T, TVector>.AddTransposedProduct(samples, rows, right, columns, result);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AddProduct(MatrixView a, ReadOnlySpan<float> b, int columns, Span<float> c)
    {
        fixed (float* left = a.Values, right = b[..(a.Columns * Padded(columns))], result = c[..(a.Rows * columns)])
        {
            var tiledRows = a.Rows / TileRows * TileRows;
            for (var column = 0; column < columns; column += T.Count)
            {
                for (var row = 0; row < tiledRows; row += TileRows)
                {
                    var target = result + (row * columns) + column;
                    Tile(left + (row * a.RowStep), a.RowStep, a.ColumnStep, a.Columns, right + column, columns, target);
                }
            }

            for (var row = tiledRows; row < a.Rows; row++)
            {
                var source = left + (row * a.RowStep);
                var target = result + (row * columns);
                var column = 0;
                for (; column + (4 * T.Count) <= columns; column += 4 * T.Count)
                {
                    StripFour(source, a.ColumnStep, a.Columns, right + column, columns, target + column);
                }

                for (; column < columns; column += T.Count)
                {
                    Strip(source, a.ColumnStep, a.Columns, right + column, columns, target + column);
                }
            }
        }
    }

    private static int Padded(int columns)
    {
        if (columns % Line != 0)
        {
            throw new ArgumentException("Rows must be padded.", nameof(columns));
        }

        return columns;
    }

    /// <summary>Eight rows by one vector: eight independent chains keep two multiply-add units of latency four busy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile(float* a, nint down, nint across, int inner, float* b, nint stride, float* c)
    {
        TVector c0 = T.Load(c), c1 = T.Load(c + stride), c2 = T.Load(c + (2 * stride)), c3 = T.Load(c + (3 * stride));
        TVector c4 = T.Load(c + (4 * stride)), c5 = T.Load(c + (5 * stride));
        TVector c6 = T.Load(c + (6 * stride)), c7 = T.Load(c + (7 * stride));
        var (two, three) = (2 * down, 3 * down);
        for (var lower = a + (4 * down); inner > 0; inner--, a += across, lower += across, b += stride)
        {
            var row = T.Load(b);
            c0 = T.MultiplyAdd(T.Repeat(a[0]), row, c0);
            c1 = T.MultiplyAdd(T.Repeat(a[down]), row, c1);
            c2 = T.MultiplyAdd(T.Repeat(a[two]), row, c2);
            c3 = T.MultiplyAdd(T.Repeat(a[three]), row, c3);
            c4 = T.MultiplyAdd(T.Repeat(lower[0]), row, c4);
            c5 = T.MultiplyAdd(T.Repeat(lower[down]), row, c5);
            c6 = T.MultiplyAdd(T.Repeat(lower[two]), row, c6);
            c7 = T.MultiplyAdd(T.Repeat(lower[three]), row, c7);
        }

        T.Store(c0, c);
        T.Store(c1, c + stride);
        T.Store(c2, c + (2 * stride));
        T.Store(c3, c + (3 * stride));
        T.Store(c4, c + (4 * stride));
        T.Store(c5, c + (5 * stride));
        T.Store(c6, c + (6 * stride));
        T.Store(c7, c + (7 * stride));
    }

    /// <summary>One row by four vectors, for the rows that fill no tile. In a batch of 10 they are a fifth of the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StripFour(float* a, nint across, int inner, float* b, nint stride, float* c)
    {
        TVector c0 = T.Load(c), c1 = T.Load(c + T.Count), c2 = T.Load(c + (2 * T.Count)), c3 = T.Load(c + (3 * T.Count));
        for (; inner > 0; inner--, a += across, b += stride)
        {
            var x = T.Repeat(*a);
            c0 = T.MultiplyAdd(x, T.Load(b), c0);
            c1 = T.MultiplyAdd(x, T.Load(b + T.Count), c1);
            c2 = T.MultiplyAdd(x, T.Load(b + (2 * T.Count)), c2);
            c3 = T.MultiplyAdd(x, T.Load(b + (3 * T.Count)), c3);
        }

        T.Store(c0, c);
        T.Store(c1, c + T.Count);
        T.Store(c2, c + (2 * T.Count));
        T.Store(c3, c + (3 * T.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Strip(float* a, nint across, int inner, float* b, nint stride, float* c)
    {
        var sum = T.Load(c);
        for (; inner > 0; inner--, a += across, b += stride)
        {
            sum = T.MultiplyAdd(T.Repeat(*a), T.Load(b), sum);
        }

        T.Store(sum, c);
    }
}
