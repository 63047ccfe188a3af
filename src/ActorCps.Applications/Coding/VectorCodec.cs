namespace ActorCps.Applications;

/// <summary>
/// A way to put a vector of floats on the air. The size follows from the length alone, so that an offer can state it
/// before anything is encoded. If any value is not finite, some decoded value is not finite either.
/// Codecs keep no state, and give the same bits on every processor.
/// </summary>
/// <param name="name">The name in <see cref="Application.Encodings"/>.</param>
public abstract class VectorCodec(string name)
{
    /// <summary>The values as they are.</summary>
    public static VectorCodec Float32 { get; } = new Float32Codec();

    /// <summary>Half precision.</summary>
    public static VectorCodec Float16 { get; } = new Float16Codec();

    /// <summary>8 bits a value, by unbiased stochastic rounding.</summary>
    public static VectorCodec Int8 { get; } = new RoundingCodec(8);

    /// <summary>4 bits a value, by unbiased stochastic rounding.</summary>
    public static VectorCodec Int4 { get; } = new RoundingCodec(4);

    /// <summary>The largest 5% of the values, with their places. The rest decode as 0.</summary>
    public static VectorCodec TopK { get; } = new TopKCodec(0.05);

    /// <summary>From the largest to the smallest.</summary>
    public static IReadOnlyList<VectorCodec> All { get; } = [Float32, Float16, Int8, Int4, TopK];

    /// <summary>The name in scenarios, as in <c>hybrid:int4</c>.</summary>
    public string Name { get; } = name;

    /// <summary>The exact size of the payload for <paramref name="length"/> values.</summary>
    public abstract int Bytes(int length);

    /// <summary>The same in bits, for an <see cref="Offer"/>.</summary>
    public long Bits(int length) => 8L * Bytes(length);

    /// <summary>A new payload that holds the values.</summary>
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
        return Magnitudes.AreFinite(values);
    }

    /// <summary>An estimate of E‖decoded − values‖² for finite values, without encoding them.</summary>
    public abstract double SquaredError(ReadOnlySpan<float> values);
}
