using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorCps.Applications;

/// <summary>
/// IEEE half precision, rounded to nearest, behind one float32 scale. The scale is the power of two that puts the largest
/// magnitude just under 2¹⁵, so a large vector does not overflow and a small one does not vanish. A value is off by at
/// most 2⁻¹¹ of itself, or by 2⁻³⁹ of the largest if that is more.
/// </summary>
internal sealed class Float16Codec() : VectorCodec("float16")
{
    /// <summary>The mean squared relative error of 11 significant bits, for mantissas spread evenly in logarithm.</summary>
    private const double RelativeVariance = 0.541 / 12 / (1 << 20);

    /// <summary>The difference between the two formats' exponent biases, in a float's exponent field.</summary>
    private const uint ExponentShift = (127 - 15) << 23;

    public override int Bytes(int length) => sizeof(float) + (length * sizeof(ushort));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Encode(ReadOnlySpan<float> values, Span<byte> payload, ref RandomStream random)
    {
        var largest = Magnitudes.Largest(values);
        var exponent = Math.Clamp(MathF.ILogB(largest), -112, 127) - 14;
        BinaryPrimitives.WriteSingleLittleEndian(payload, float.IsFinite(largest) ? MathF.ScaleB(1, exponent) : float.NaN);
        var halves = MemoryMarshal.Cast<byte, Half>(payload[sizeof(float)..]);
        if (!float.IsFinite(largest))
        {
            halves.Clear();
            return;
        }

        var inverse = MathF.ScaleB(1, -exponent);
        var wide = MemoryMarshal.Cast<float, Vector256<float>>(values);
        var narrow = MemoryMarshal.Cast<Half, Vector128<ushort>>(halves);
        for (var i = 0; i < wide.Length; i++)
        {
            narrow[i] = Narrow(wide[i] * inverse);
        }

        for (var i = 8 * wide.Length; i < values.Length; i++)
        {
            halves[i] = (Half)(values[i] * inverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(ReadOnlySpan<byte> payload, Span<float> values)
    {
        var scale = BinaryPrimitives.ReadSingleLittleEndian(payload);
        var halves = MemoryMarshal.Cast<byte, Half>(payload[sizeof(float)..]);
        var wide = MemoryMarshal.Cast<float, Vector256<float>>(values);
        var narrow = MemoryMarshal.Cast<Half, Vector128<ushort>>(halves);
        for (var i = 0; i < wide.Length; i++)
        {
            wide[i] = Widen(narrow[i]) * scale;
        }

        for (var i = 8 * wide.Length; i < values.Length; i++)
        {
            values[i] = (float)halves[i] * scale;
        }
    }

    public override double SquaredError(ReadOnlySpan<float> values) => RelativeVariance * Magnitudes.Energy(values);

    /// <summary>The cast to <see cref="Half"/>, which .NET has only for one value at a time. Nothing here can overflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<ushort> Narrow(Vector256<float> values)
    {
        var size = Vector256.Abs(values);
        var bits = size.AsUInt32();
        var normal = (bits - Vector256.Create(ExponentShift - 0xFFF) + ((bits >> 13) & Vector256<uint>.One)) >> 13;

        // The floats next to ½ are 2⁻²⁴ apart, as the subnormal halves are, so adding ½ does the rounding.
        var subnormal = (size + Vector256.Create(0.5f)).AsUInt32() - Vector256.Create(0.5f).AsUInt32();
        var isSubnormal = Vector256.LessThan(size, Vector256.Create(1f / (1 << 14))).AsUInt32();
        var halves = Vector256.ConditionalSelect(isSubnormal, subnormal, normal) | (values.AsUInt32() >> 31 << 15);
        return Vector128.Narrow(halves.GetLower(), halves.GetUpper());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Widen(Vector128<ushort> halves)
    {
        var bits = Vector256.WidenLower(halves.ToVector256Unsafe());
        var size = bits & Vector256.Create(0x7FFFu);
        var subnormal = (Vector256.ConvertToSingle(size.AsInt32()) * (1f / (1 << 24))).AsUInt32();
        var isSubnormal = Vector256.LessThan(size, Vector256.Create(0x400u));
        return (Vector256.ConditionalSelect(isSubnormal, subnormal, (size << 13) + Vector256.Create(ExponentShift))
            | (bits >> 15 << 31)).AsSingle();
    }
}
