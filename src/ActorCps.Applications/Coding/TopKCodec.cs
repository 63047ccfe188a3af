using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>
/// The k = ⌈share·n⌉ largest magnitudes, in float16, and then their positions in ⌈log₂ n⌉ bits each; the rest decode as
/// zero. Ties go to the lower position. It is biased, with ‖error‖² ≤ (1 − k/n)‖values‖² but for rounding, so a sender
/// should carry what was left out into its next upload (Stich et al. 2018).
/// </summary>
internal sealed class TopKCodec(double share) : VectorCodec("top-k")
{
    private const int BinShift = 19;

    public override int Bytes(int length) => Float16.Bytes(Kept(length)) + (int)((((long)Kept(length) * PositionBits(length)) + 7) / 8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Encode(ReadOnlySpan<float> values, Span<byte> payload, ref RandomStream random)
    {
        var kept = new float[Kept(values.Length)];
        var (threshold, ties) = Threshold(values, kept.Length);
        var width = PositionBits(values.Length);
        var next = Float16.Bytes(kept.Length);
        var count = 0;
        var pending = 0UL;
        var pendingBits = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var magnitude = Magnitudes.Order(values[i]);
            if (magnitude >= threshold && (magnitude > threshold || ties-- > 0))
            {
                kept[count++] = values[i];
                pending |= (ulong)i << pendingBits;
                for (pendingBits += width; pendingBits >= (count < kept.Length ? 8 : 1); pendingBits -= 8, pending >>= 8)
                {
                    payload[next++] = (byte)pending;
                }
            }
        }

        Float16.Encode(kept, payload[..Float16.Bytes(kept.Length)], ref random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(ReadOnlySpan<byte> payload, Span<float> values)
    {
        var kept = new float[Kept(values.Length)];
        var width = PositionBits(values.Length);
        var next = Float16.Bytes(kept.Length);
        Float16.Decode(payload[..next], kept);
        values.Clear();
        var pending = 0UL;
        var pendingBits = 0;
        foreach (var value in kept)
        {
            for (; pendingBits < width; pendingBits += 8)
            {
                pending |= (ulong)payload[next++] << pendingBits;
            }

            // A position past the end is damage, which shows as a value that is not finite.
            var position = (int)(pending & ((1UL << width) - 1));
            values[Math.Min(position, values.Length - 1)] = position < values.Length ? value : float.NaN;
            pending = pending >> width;
            pendingBits = pendingBits - width;
        }
    }

    /// <summary>The energy of what is left out. Beside it, the rounding of the rest is ignored.</summary>
    public override double SquaredError(ReadOnlySpan<float> values)
    {
        var (threshold, ties) = Threshold(values, Kept(values.Length));
        var edge = BitConverter.Int32BitsToSingle(threshold);
        return Math.Max(0, Magnitudes.Energy(values, edge) - ((double)ties * edge * edge));
    }

    private static int PositionBits(int length) => length <= 1 ? 0 : BitOperations.Log2((uint)length - 1) + 1;

    /// <summary>The k-th largest magnitude, and how many values of just that magnitude are among the k.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Magnitude, int Ties) Threshold(ReadOnlySpan<float> values, int k)
    {
        if (k == 0)
        {
            return (0, 0);
        }

        // A histogram of the leading bits leaves only one bin to sort.
        Span<int> counts = stackalloc int[1 << (31 - BinShift)];
        foreach (var value in MemoryMarshal.Cast<float, uint>(values))
        {
            counts[(int)(value << 1 >> (BinShift + 1))]++;
        }

        var bin = counts.Length - 1;
        for (; counts[bin] < k; bin--)
        {
            k -= counts[bin];
        }

        var rented = ArrayPool<int>.Shared.Rent(counts[bin]);
        var found = 0;
        foreach (var value in values)
        {
            if (Magnitudes.Order(value) >> BinShift == bin)
            {
                rented[found++] = Magnitudes.Order(value);
            }
        }

        var members = rented.AsSpan(0, found);
        members.Sort();
        var result = (members[^k], members[^k..].Count(members[^k]));
        ArrayPool<int>.Shared.Return(rented);
        return result;
    }

    private int Kept(int length) => (int)Math.Ceiling((share * length) - 1e-9);
}
