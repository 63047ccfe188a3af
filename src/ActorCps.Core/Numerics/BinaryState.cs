using System.Runtime.InteropServices;

namespace ActorCps;

/// <summary>Writes and reads arrays of numbers in saved state, each behind its length.</summary>
public static class BinaryState
{
    /// <summary>Writes the values.</summary>
    public static void WriteArray<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    /// <summary>Reads what <see cref="WriteArray"/> wrote into a new array.</summary>
    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var length = reader.ReadInt32();
        if (length < 0 || length > reader.BaseStream.Length - reader.BaseStream.Position)
        {
            throw new InvalidDataException("The saved state is cut short.");
        }

        var values = new T[length];
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    /// <summary>Reads an array over one of the same length.</summary>
    public static void ReadInto<T>(this BinaryReader reader, Span<T> values)
        where T : unmanaged
    {
        if (reader.ReadInt32() != values.Length)
        {
            throw new InvalidDataException("The saved state has another size than this scenario needs.");
        }

        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(values));
    }

    internal static byte[] Capture(Action<BinaryWriter> save)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        save(writer);
        return stream.ToArray();
    }

    internal static void Restore(byte[] state, Action<BinaryReader> load)
    {
        using var reader = new BinaryReader(new MemoryStream(state));
        load(reader);
    }
}
