using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using Entry = ActorCps.Applications.SparseSamples.Entry;

namespace ActorCps.Applications;

/// <summary>
/// The products of sparse samples, at one vector width. Each entry of a sample joins a row of one matrix, its feature's, to a row of
/// another, its sample's. The first matrix is too large for the nearest cache, so all samples go through one band of its features before
/// the next. That changes the order of no sum.
/// </summary>
internal static unsafe class SparseKernels<T, TVector>
    where T : struct, ILanes<TVector>
    where TVector : struct
{
    private const int PassRows = 128;

    /// <summary>At 64 columns, as many features as about fill the nearest cache.</summary>
    private const int BandFeatures = 200;

    /// <summary>Starting on a sample costs as much as several entries, and a few samples have few features in common.</summary>
    private const int LeastEntriesABand = 32, LeastRowsForBands = 32;

    /// <summary>A batch is scattered over memory, where the processor cannot foresee it, so it is fetched this many samples ahead.</summary>
    private const int RowsAhead = 4;

    /// <summary>Works through a sample's entries below a feature, for one or four vectors of columns. Returns the first entry left.</summary>
    private interface IRowProduct
    {
        static abstract Entry* One(Entry* next, Entry* end, int below, float* byFeature, nint stride, float* own, Entry* ahead);

        static abstract Entry* Four(Entry* next, Entry* end, int below, float* byFeature, nint stride, float* own, Entry* ahead);
    }

    public static void AddProduct(SparseSamples samples, ReadOnlySpan<int> rows, float* b, int columns, float* c) =>
        Multiply<Gather>(samples, rows, byFeature: b, byRow: c, columns);

    public static void AddTransposedProduct(SparseSamples samples, ReadOnlySpan<int> rows, float* b, int columns, float* c) =>
        Multiply<Scatter>(samples, rows, byFeature: c, byRow: b, columns);

    private static void Multiply<TProduct>(SparseSamples samples, ReadOnlySpan<int> rows, float* byFeature, float* byRow, int columns)
        where TProduct : struct, IRowProduct
    {
        for (var first = 0; first < rows.Length; first += PassRows)
        {
            var some = rows.Slice(first, Math.Min(PassRows, rows.Length - first));
            for (var column = 0; column < columns;)
            {
                var isWide = columns - column >= 4 * T.Count;
                Pass<TProduct>(samples, some, byFeature + column, byRow + (first * columns) + column, columns, isWide);
                column += isWide ? 4 * T.Count : T.Count;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private static void Pass<TProduct>(
        SparseSamples samples, ReadOnlySpan<int> rows, float* byFeature, float* byRow, nint stride, bool isWide)
        where TProduct : struct, IRowProduct
    {
        var next = stackalloc Entry*[PassRows];
        var ends = stackalloc Entry*[PassRows];
        fixed (Entry* all = samples.Entries)
        {
            var starts = samples.Starts;
            var entries = 0;
            for (var i = 0; i < rows.Length; i++)
            {
                next[i] = all + starts[rows[i]];
                ends[i] = all + starts[rows[i] + 1];
                entries += (int)(ends[i] - next[i]);
            }

            var bands = Bands(samples.Features, rows.Length, entries);
            for (var band = 1; band <= bands; band++)
            {
                var below = samples.Features * band / bands;
                for (var i = 0; i < rows.Length; i++)
                {
                    var own = byRow + (i * stride);

                    // The last samples fetch the first ones' next band.
                    var ahead = next[i + RowsAhead < rows.Length ? i + RowsAhead : rows.Length - 1 - i];
                    next[i] = isWide
                        ? TProduct.Four(next[i], ends[i], below, byFeature, stride, own, ahead)
                        : TProduct.One(next[i], ends[i], below, byFeature, stride, own, ahead);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bands(int features, int rows, int entries) =>
        rows < LeastRowsForBands ? 1 : Math.Clamp(entries / rows / LeastEntriesABand, 1, (features + BandFeatures - 1) / BandFeatures);

    /// <summary>This is only a hint, so it may run past a sample's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(Entry* entry)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(entry);
        }
    }

    /// <summary>Adds the features' rows to the sample's.</summary>
    private readonly struct Gather : IRowProduct
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Entry* One(Entry* next, Entry* end, int below, float* byFeature, nint stride, float* own, Entry* ahead)
        {
            var sum = T.Load(own);
            for (; next < end && next->Feature < below; next++, ahead += 2)
            {
                Prefetch(ahead);
                sum = T.MultiplyAdd(T.Repeat(next->Value), T.Load(byFeature + (next->Feature * stride)), sum);
            }

            T.Store(sum, own);
            return next;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public static Entry* Four(Entry* next, Entry* end, int below, float* byFeature, nint stride, float* own, Entry* ahead)
        {
            TVector c0 = T.Load(own), c1 = T.Load(own + T.Count), c2 = T.Load(own + (2 * T.Count)), c3 = T.Load(own + (3 * T.Count));
            for (; next < end && next->Feature < below; next++, ahead += 2)
            {
                Prefetch(ahead);
                var x = T.Repeat(next->Value);
                var row = byFeature + (next->Feature * stride);
                c0 = T.MultiplyAdd(x, T.Load(row), c0);
                c1 = T.MultiplyAdd(x, T.Load(row + T.Count), c1);
                c2 = T.MultiplyAdd(x, T.Load(row + (2 * T.Count)), c2);
                c3 = T.MultiplyAdd(x, T.Load(row + (3 * T.Count)), c3);
            }

            T.Store(c0, own);
            T.Store(c1, own + T.Count);
            T.Store(c2, own + (2 * T.Count));
            T.Store(c3, own + (3 * T.Count));
            return next;
        }
    }

    /// <summary>Adds the sample's row to the features'. It follows a <see cref="Gather"/> of the same samples, so they are at hand.</summary>
    private readonly struct Scatter : IRowProduct
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Entry* One(Entry* next, Entry* end, int below, float* byFeature, nint stride, float* own, Entry* ahead)
        {
            var factor = T.Load(own);
            for (; next < end && next->Feature < below; next++)
            {
                var row = byFeature + (next->Feature * stride);
                T.Store(T.MultiplyAdd(T.Repeat(next->Value), factor, T.Load(row)), row);
            }

            return next;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public static Entry* Four(Entry* next, Entry* end, int below, float* byFeature, nint stride, float* own, Entry* ahead)
        {
            TVector b0 = T.Load(own), b1 = T.Load(own + T.Count), b2 = T.Load(own + (2 * T.Count)), b3 = T.Load(own + (3 * T.Count));
            for (; next < end && next->Feature < below; next++)
            {
                var x = T.Repeat(next->Value);
                var row = byFeature + (next->Feature * stride);
                T.Store(T.MultiplyAdd(x, b0, T.Load(row)), row);
                T.Store(T.MultiplyAdd(x, b1, T.Load(row + T.Count)), row + T.Count);
                T.Store(T.MultiplyAdd(x, b2, T.Load(row + (2 * T.Count))), row + (2 * T.Count));
                T.Store(T.MultiplyAdd(x, b3, T.Load(row + (3 * T.Count))), row + (3 * T.Count));
            }

            return next;
        }
    }
}
