namespace ActorCps.Applications;

/// <summary>
/// A way to put a vector of floats on the air. The size follows from the length alone, so that an offer can state it
/// before anything is encoded. If any value is not finite, some decoded value is not finite either.
/// Codecs keep no state, and give the same bits on every processor.
/// </summary>
internal abstract class VectorCodec(string name)
{
    public static readonly VectorCodec Float32 = new Float32Codec();
    public static readonly VectorCodec Float16 = new Float16Codec();
    public static readonly VectorCodec Int8 = new RoundingCodec(8);
    public static readonly VectorCodec Int4 = new RoundingCodec(4);
    public static readonly VectorCodec TopK = new TopKCodec(0.05);

    /// <summary>From the largest to the smallest.</summary>
    public static readonly IReadOnlyList<VectorCodec> All = [Float32, Float16, Int8, Int4, TopK];

    public string Name { get; } = name;

    /// <summary>The exact size of the payload for <paramref name="length"/> values.</summary>
    public abstract int Bytes(int length);

    public long Bits(int length) => 8L * Bytes(length);

    public byte[] Encode(ReadOnlySpan<float> values, ref RandomStream random)
    {
        var payload = new byte[Bytes(values.Length)];
        Encode(values, payload, ref random);
        return payload;
    }

    /// <summary>Fills a payload of <see cref="Bytes"/> bytes. Only stochastic rounding draws from <paramref name="random"/>.</summary>
    public abstract void Encode(ReadOnlySpan<float> values, Span<byte> payload, ref RandomStream random);

    /// <summary>Overwrites all of <paramref name="values"/>, which has the length that was encoded.</summary>
    public abstract void Decode(ReadOnlySpan<byte> payload, Span<float> values);

    /// <summary>Decodes, and tells whether the payload had the right size and every value is finite.</summary>
    public bool TryDecode(ReadOnlySpan<byte> payload, Span<float> values)
    {
        if (payload.Length != Bytes(values.Length))
        {
            return false;
        }

        Decode(payload, values);
        return float.IsFinite(Magnitudes.Largest(values));
    }

    /// <summary>An estimate of E‖decoded − values‖² for finite values, without encoding them.</summary>
    public abstract double SquaredError(ReadOnlySpan<float> values);
}
