using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>A frame that is being put together. Its arrays are borrowed until it is disposed of.</summary>
internal sealed class OutgoingFrame : IDisposable
{
    private readonly ArrayBufferWriter<byte> header = new(1024);
    private readonly List<(string Name, string Type, int Count, byte[] Room, int Bytes)> arrays = [];

    public OutgoingFrame(string kind)
    {
        Fields = new Utf8JsonWriter(header);
        Fields.WriteStartObject();
        Fields.WriteString("kind", kind);
    }

    /// <summary>Takes the header's fields.</summary>
    public Utf8JsonWriter Fields { get; }

    /// <summary>Adds an array, and returns it to be filled: it holds no zeros.</summary>
    public Span<T> Add<T>(string name, int count)
        where T : unmanaged
    {
        var bytes = checked(count * Unsafe.SizeOf<T>());
        var padded = FrameFormat.Padded(bytes);
        var room = ArrayPool<byte>.Shared.Rent(padded);
        room.AsSpan(bytes, padded - bytes).Clear();
        arrays.Add((name, FrameFormat.NameOf<T>(), count, room, padded));
        return MemoryMarshal.Cast<byte, T>(room.AsSpan(0, bytes));
    }

    /// <summary>Ends the header and sends the frame, which can be done once.</summary>
    public void WriteTo(Stream stream)
    {
        EndHeader();
        Span<byte> prefix = stackalloc byte[FrameFormat.PrefixBytes];
        FrameFormat.Magic.CopyTo(prefix);
        BinaryPrimitives.WriteInt32LittleEndian(prefix[4..], FrameFormat.Version);
        BinaryPrimitives.WriteInt32LittleEndian(prefix[8..], header.WrittenCount);
        BinaryPrimitives.WriteInt32LittleEndian(prefix[12..], arrays.Sum(array => array.Bytes));
        stream.Write(prefix);
        stream.Write(header.WrittenSpan);
        arrays.ForEach(array => stream.Write(array.Room, 0, array.Bytes));
        stream.Flush();
    }

    public void Dispose()
    {
        Fields.Dispose();
        arrays.ForEach(array => ArrayPool<byte>.Shared.Return(array.Room));
        arrays.Clear();
    }

    private void EndHeader()
    {
        Fields.WriteStartArray("arrays");
        foreach (var array in arrays)
        {
            Fields.WriteStartArray();
            Fields.WriteStringValue(array.Name);
            Fields.WriteStringValue(array.Type);
            Fields.WriteNumberValue(array.Count);
            Fields.WriteEndArray();
        }

        Fields.WriteEndArray();
        Fields.WriteEndObject();
        Fields.Flush();
        header.Write("       "u8[..(FrameFormat.Padded(header.WrittenCount) - header.WrittenCount)]);
    }
}
