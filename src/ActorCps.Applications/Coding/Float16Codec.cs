using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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

    public override int Bytes(int length) => sizeof(float) + (length * sizeof(ushort));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Encode(ReadOnlySpan<float> values, Span<byte> payload, ref RandomStream random)
    {
        var largest = Magnitudes.Largest(values);
        var exponent = Math.Clamp(MathF.ILogB(largest), -112, 127) - 14;
        BinaryPrimitives.WriteSingleLittleEndian(payload, float.IsFinite(largest) ? MathF.ScaleB(1, exponent) : float.NaN);
        var halves = MemoryMarshal.Cast<byte, Half>(payload[sizeof(float)..]);
        var inverse = float.IsFinite(largest) ? MathF.ScaleB(1, -exponent) : 0;
        for (var i = 0; i < values.Length; i++)
        {
            halves[i] = inverse == 0 ? Half.Zero : (Half)(values[i] * inverse);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Decode(ReadOnlySpan<byte> payload, Span<float> values)
    {
        var scale = BinaryPrimitives.ReadSingleLittleEndian(payload);
        var halves = MemoryMarshal.Cast<byte, Half>(payload[sizeof(float)..]);
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (float)halves[i] * scale;
        }
    }

    public override double SquaredError(ReadOnlySpan<float> values) => RelativeVariance * Magnitudes.Energy(values);
}
