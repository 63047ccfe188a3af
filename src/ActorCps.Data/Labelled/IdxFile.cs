using System.Buffers.Binary;

namespace ActorCps.Data;

/// <summary>
/// A file in MNIST's IDX format: two zero bytes, a type, a count of dimensions, their sizes, and the values, all
/// big-endian. The first dimension counts the entries; the others are flattened into one.
/// </summary>
/// <param name="Path">The file, for messages.</param>
/// <param name="Count">How many entries there are.</param>
/// <param name="Width">How many values an entry has.</param>
/// <param name="Values">The values, entry by entry.</param>
internal sealed record IdxFile(string Path, int Count, int Width, FeatureValues Values)
{
    private const byte UnsignedByte = 0x08, SignedByte = 0x09, Short = 0x0B, Int = 0x0C, Single = 0x0D, Double = 0x0E;

    /// <summary>A file of unsigned bytes is not copied.</summary>
    public static IdxFile Parse(byte[] bytes, string path)
    {
        InputException Error(string problem) => new($"{path}: {problem}");
        if (bytes is not [0, 0, UnsignedByte or SignedByte or Short or Int or Single or Double, > 0, ..])
        {
            throw Error("this is not an IDX file: it does not start with two zero bytes, "
                + "a type and a count of dimensions. Fetch or export it again.");
        }

        var type = bytes[2];
        var start = sizeof(int) * (1 + bytes[3]);
        if (bytes.Length < start)
        {
            throw Error("the IDX file is truncated within its header. Fetch or export it again.");
        }

        var count = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(4));
        var width = 1L;
        for (var at = 8; at < start; at += sizeof(int))
        {
            width *= BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(at));
            if (width > Limits.Features)
            {
                throw Error($"the header gives a sample more than the limit of {Wording.Number(Limits.Features)} values. "
                    + "Use smaller samples.");
            }
        }

        var size = type switch { Short => 2, Int or Single => 4, Double => 8, _ => 1 };
        var claimed = count * width * size;
        var held = bytes.Length - start;
        if (claimed != held || claimed == 0)
        {
            var state = claimed > held ? "truncated" : claimed < held ? "longer than its header says" : "empty";
            throw Error($"the IDX file is {state}: the header promises {Wording.Number(count)} entries in {Wording.Number(claimed)} "
                + $"bytes, and {Wording.Number(held)} follow. Fetch or export it again.");
        }

        var values = new FeatureValues(type == UnsignedByte ? bytes.AsMemory(start) : new byte[held / size]);
        for (var i = 0; type != UnsignedByte && i < values.Length; i++)
        {
            var value = Read(type, bytes.AsSpan(start + (i * size)));
            if (!float.IsFinite(value))
            {
                throw Error(
                    $"entry {(i / width) + 1} holds a value that is not finite in float32. Remove the entry, or fill the value in.");
            }

            values[i] = value;
        }

        return new(path, (int)count, (int)width, values);
    }

    private static float Read(byte type, ReadOnlySpan<byte> bytes) => type switch
    {
        SignedByte => (sbyte)bytes[0],
        Short => BinaryPrimitives.ReadInt16BigEndian(bytes),
        Int => BinaryPrimitives.ReadInt32BigEndian(bytes),
        Single => BinaryPrimitives.ReadSingleBigEndian(bytes),
        _ => (float)BinaryPrimitives.ReadDoubleBigEndian(bytes),
    };
}
