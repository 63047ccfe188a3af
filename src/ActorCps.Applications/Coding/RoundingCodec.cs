using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorCps.Applications;

/// <summary>
/// Stochastic rounding to 8 or 4 bits (Alistarh et al. 2017). Each block of 128 values is sent as its largest magnitude m,
/// in float32, and whole numbers from −L to L, with L = 127 or 7. A value a fraction f of a step m/L above a level goes
/// up with probability f, so it is right on average, off by less than a step, and has variance f(1 − f)(m/L)².
/// Zeros stay zero. The last block may be short; 4-bit codes are packed low half first.
/// </summary>
internal sealed class RoundingCodec(int bits) : VectorCodec($"int{bits}")
{
    private const int Block = 128;

    private readonly float levels = (1 << (bits - 1)) - 1;

    public override int Bytes(int length) => ((length + Block - 1) / Block * sizeof(float)) + CodeBytes(length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Encode(ReadOnlySpan<float> values, Span<byte> payload, ref RandomStream random)
    {
        Span<float> spare = stackalloc float[Block];
        Span<ulong> draws = stackalloc ulong[Block / 4];
        Span<Vector128<sbyte>> codes = stackalloc Vector128<sbyte>[Block / 16];
        for (var start = 0; start < values.Length; start += Block)
        {
            var block = BlockAt(values, start, spare);
            var largest = Magnitudes.Largest(block);
            foreach (ref var draw in draws)
            {
                draw = random.NextBits();
            }

            codes.Clear();
            if (largest is > 0 and <= float.MaxValue)
            {
                Round(block, largest, MemoryMarshal.Cast<ulong, Vector256<ushort>>(draws), codes);
            }

            if (bits == 4)
            {
                Pack(codes);
            }

            var size = CodeBytes(Math.Min(Block, values.Length - start));
            BinaryPrimitives.WriteSingleLittleEndian(payload, float.IsFinite(largest) ? largest : float.NaN);
            MemoryMarshal.AsBytes(codes)[..size].CopyTo(payload[sizeof(float)..]);
            payload = payload[(sizeof(float) + size)..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(ReadOnlySpan<byte> payload, Span<float> values)
    {
        Span<Vector128<sbyte>> codes = stackalloc Vector128<sbyte>[Block / 16];
        Span<Vector256<float>> block = stackalloc Vector256<float>[Block / 8];
        for (var start = 0; start < values.Length; start += Block)
        {
            var count = Math.Min(Block, values.Length - start);
            var largest = BinaryPrimitives.ReadSingleLittleEndian(payload);
            payload.Slice(sizeof(float), CodeBytes(count)).CopyTo(MemoryMarshal.AsBytes(codes));
            payload = payload[(sizeof(float) + CodeBytes(count))..];
            if (bits == 4)
            {
                Unpack(codes);
            }

            for (var i = 0; i < codes.Length; i++)
            {
                var (low, high) = Vector256.Widen(Vector256.WidenLower(codes[i].ToVector256Unsafe()));
                block[2 * i] = Vector256.ConvertToSingle(low) / levels * largest;
                block[(2 * i) + 1] = Vector256.ConvertToSingle(high) / levels * largest;
            }

            MemoryMarshal.Cast<Vector256<float>, float>(block)[..count].CopyTo(values[start..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double SquaredError(ReadOnlySpan<float> values)
    {
        Span<float> spare = stackalloc float[Block];
        var error = 0.0;
        for (var start = 0; start < values.Length; start += Block)
        {
            var block = BlockAt(values, start, spare);
            var largest = Magnitudes.Largest(block);
            var variance = Vector256<float>.Zero;
            foreach (var value in MemoryMarshal.Cast<float, Vector256<float>>(block))
            {
                var steps = value / largest * levels;
                var fraction = steps - Vector256.Floor(steps);
                variance += fraction * (Vector256<float>.One - fraction);
            }

            var step = (double)largest / levels;
            error += largest == 0 ? 0 : step * step * Magnitudes.SumLanes(variance);
        }

        return error;
    }

    private static ReadOnlySpan<float> BlockAt(ReadOnlySpan<float> values, int start, Span<float> spare)
    {
        if (values.Length - start >= Block)
        {
            return values.Slice(start, Block);
        }

        spare.Clear();
        values[start..].CopyTo(spare);
        return spare;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pack(Span<Vector128<sbyte>> codes)
    {
        for (var i = 0; i < codes.Length / 2; i++)
        {
            var (first, second) = (codes[2 * i].AsUInt16(), codes[(2 * i) + 1].AsUInt16());
            var (low, high) = (Vector128.Create((ushort)0x0F), Vector128.Create((ushort)0xF0));
            codes[i] = Vector128.Narrow((first & low) | ((first >> 4) & high), (second & low) | ((second >> 4) & high)).AsSByte();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Unpack(Span<Vector128<sbyte>> codes)
    {
        for (var i = (codes.Length / 2) - 1; i >= 0; i--)
        {
            // Each code goes to the top of a byte of its own, and an arithmetic shift brings its sign down.
            var (first, second) = Vector128.Widen(codes[i].AsByte());
            codes[2 * i] = ((first << 12 >> 8) | (first << 8)).AsSByte() >> 4;
            codes[(2 * i) + 1] = ((second << 12 >> 8) | (second << 8)).AsSByte() >> 4;
        }
    }

    private int CodeBytes(int count) => bits == 4 ? (count + 1) / 2 : count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Round(ReadOnlySpan<float> block, float largest, ReadOnlySpan<Vector256<ushort>> draws, Span<Vector128<sbyte>> codes)
    {
        var values = MemoryMarshal.Cast<float, Vector256<float>>(block);
        for (var i = 0; i < codes.Length; i++)
        {
            // In fixed point with 16 fraction bits, adding a 16-bit draw carries with the probability of the fraction.
            var (low, high) = Vector256.Widen(draws[i]);
            var first = Vector256.ConvertToInt32Native(values[2 * i] / largest * (levels * 65536)) + low.AsInt32();
            var second = Vector256.ConvertToInt32Native(values[(2 * i) + 1] / largest * (levels * 65536)) + high.AsInt32();
            var both = Vector256.Narrow(first >> 16, second >> 16);
            codes[i] = Vector128.Narrow(both.GetLower(), both.GetUpper());
        }
    }
}
