using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>The values as they are: 32 bits each, and no error.</summary>
internal sealed class Float32Codec() : VectorCodec("float32")
{
    public override int Bytes(int length) => length * sizeof(float);

    public override void Encode(ReadOnlySpan<float> values, Span<byte> payload, ref RandomStream random) =>
        MemoryMarshal.AsBytes(values).CopyTo(payload);

    public override void Decode(ReadOnlySpan<byte> payload, Span<float> values) => payload.CopyTo(MemoryMarshal.AsBytes(values));

    public override double SquaredError(ReadOnlySpan<float> values) => 0;
}
