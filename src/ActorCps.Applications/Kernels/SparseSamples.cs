using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Labelled samples with only the features that are not zero, in ascending order. Four fifths of MNIST's pixels are zero,
/// and the first layer is nearly all of the work.
/// </summary>
internal sealed class SparseSamples(SampleFormat format)
{
    private readonly List<int> starts = [0];
    private readonly List<int> labels = [];
    private Entry[] entries = [];

    public int Features { get; } = format.Features;

    public int Count => labels.Count;

    public ReadOnlySpan<int> Labels => CollectionsMarshal.AsSpan(labels);

    /// <summary>The entries of all samples, one after another.</summary>
    public ReadOnlySpan<Entry> Entries => entries;

    /// <summary>Where each sample's entries begin, and then where the last one's end.</summary>
    public ReadOnlySpan<int> Starts => CollectionsMarshal.AsSpan(starts);

    /// <summary>How many samples there will be, if that is known. It spares copying them as they come.</summary>
    public int Expected { private get; init; }

    public ReadOnlySpan<Entry> this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => entries.AsSpan(starts[row], starts[row + 1] - starts[row]);
    }

    public static SparseSamples Of(SampleSet samples)
    {
        var sparse = new SparseSamples(samples.Format) { Expected = samples.Count };
        for (var i = 0; i < samples.Count; i++)
        {
            sparse.Add(samples.Row(i).Span, samples.Labels[i]);
        }

        return sparse;
    }

    /// <summary>Adds a sample whose values are as <see cref="SampleFormat"/> describes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<byte> values, int label)
    {
        var used = starts[^1];
        if (entries.Length - used < Features)
        {
            Grow(used);
        }

        values = values[..format.RowBytes];
        var free = entries.AsSpan(used);
        var added = format.HoldsBytes
            ? FromBytes(values, 1f / format.Peak, free)
            : FromSingles(MemoryMarshal.Cast<byte, float>(values), free);
        starts.Add(used + added);
        labels.Add(label);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FromBytes(ReadOnlySpan<byte> values, float scale, Span<Entry> free)
    {
        var count = 0;
        var start = 0;
        for (; start + Vector512<byte>.Count <= values.Length; start += Vector512<byte>.Count)
        {
            var zeros = Vector512.Equals(Vector512.Create(values[start..]), Vector512<byte>.Zero).ExtractMostSignificantBits();
            for (var left = ~zeros; left != 0; left &= left - 1)
            {
                var feature = start + BitOperations.TrailingZeroCount(left);
                free[count++] = new(values[feature] * scale, (ushort)feature);
            }
        }

        for (var feature = start; feature < values.Length; feature++)
        {
            free[count] = new(values[feature] * scale, (ushort)feature);
            count += values[feature] != 0 ? 1 : 0;
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int FromSingles(ReadOnlySpan<float> values, Span<Entry> free)
    {
        var count = 0;
        for (var feature = 0; feature < values.Length; feature++)
        {
            free[count] = new(values[feature], (ushort)feature);
            count += values[feature] != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>
    /// Once a few rows show the density, there is room for all that are expected. Pages that stay untouched cost nothing.
    /// </summary>
    private void Grow(int used)
    {
        var wanted = Count >= 32 && Expected > Count ? 1.1 * used / Count * Expected : 2.0 * used;
        var larger = LargeArray.Uninitialised<Entry>((int)Math.Min(wanted + Features, Array.MaxLength));
        entries.AsSpan(0, used).CopyTo(larger);
        entries = larger;
    }

    [StructLayout(LayoutKind.Sequential, Pack = 2)]
    public readonly record struct Entry(float Value, ushort Feature);
}
