namespace ActorCps.Experiments;

/// <summary>
/// A frame of the binary protocol is a prefix, a JSON header, and the arrays that the header lists, each padded to 8 bytes. The prefix
/// is <see cref="Magic"/> and three little-endian 32-bit numbers: the version, and the bytes of the header and of the arrays.
/// </summary>
internal static class FrameFormat
{
    public const int Version = 1;
    public const int PrefixBytes = 16;

    public static ReadOnlySpan<byte> Magic => "ACPS"u8;

    public static int Padded(int bytes) => checked(bytes + 7) / 8 * 8;

    /// <summary>The name of an element type, as NumPy spells it.</summary>
    public static string NameOf<T>()
        where T : unmanaged => default(T) switch
        {
            int => "<i4",
            long => "<i8",
            float => "<f4",
            double => "<f8",
            _ => throw new NotSupportedException($"A frame holds no {typeof(T).Name}."),
        };

    /// <summary>The bytes of an element; 0 for a type that the protocol lacks.</summary>
    public static int SizeOf(string? type) => type switch
    {
        "<i4" or "<f4" => 4,
        "<i8" or "<f8" => 8,
        _ => 0,
    };
}
