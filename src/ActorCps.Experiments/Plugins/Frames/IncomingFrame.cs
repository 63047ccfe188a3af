using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>A frame from a peer. Whatever is wrong with it is an <see cref="InvalidOperationException"/> that speaks of "it".</summary>
internal sealed class IncomingFrame
{
    private const int MostHeaderBytes = 1 << 24;

    private readonly JsonElement header;
    private readonly byte[] body;
    private readonly Dictionary<string, (string Type, int Start, int Bytes)> arrays = [];

    private IncomingFrame(ReadOnlySpan<byte> headerBytes, byte[] body)
    {
        this.body = body;
        try
        {
            header = JsonElement.Parse(headerBytes);
            Kind = header.GetProperty("kind").GetString()!;
            if (header.TryGetProperty("arrays", out var listed))
            {
                FindArrays(listed);
            }
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException
            or IndexOutOfRangeException or ArgumentException)
        {
            throw new InvalidOperationException($"it sent a frame with the header '{Excerpt(headerBytes)}', which is not JSON with a "
                + $"kind, or lists other arrays than the {body.Length} bytes that follow.");
        }
    }

    public string Kind { get; }

    /// <summary>Null if the stream has ended.</summary>
    public static IncomingFrame? Read(Stream stream)
    {
        try
        {
            var (headerBytes, bodyBytes) = ReadPrefix(stream);
            var header = new byte[headerBytes];
            var body = GC.AllocateUninitializedArray<byte>(bodyBytes);
            stream.ReadExactly(header);
            stream.ReadExactly(body);
            return new(header, body);
        }
        catch (IOException)
        {
            return null;
        }
    }

    /// <summary>This frame, if it is of the kind that is due. One of the kind "error" carries the peer's own words.</summary>
    public IncomingFrame Expect(string kind)
    {
        if (Kind == kind)
        {
            return this;
        }

        throw new InvalidOperationException(
            Kind == "error" ? Field("message", value => value.GetString()) : $"it sent '{Kind}' where '{kind}' was due.");
    }

    public T Field<T>(string name, Func<JsonElement, T> read)
    {
        try
        {
            return read(header.GetProperty(name));
        }
        catch (Exception error) when (error is KeyNotFoundException or InvalidOperationException or FormatException)
        {
            throw new InvalidOperationException($"its '{Kind}' has no field '{name}' of the right type.");
        }
    }

    public bool HasArray(string name) => arrays.ContainsKey(name);

    /// <param name="name">The array's name.</param>
    /// <param name="count">How many values it must have; null for any number.</param>
    public ReadOnlySpan<T> Array<T>(string name, int? count = null)
        where T : unmanaged
    {
        if (!arrays.TryGetValue(name, out var array) || array.Type != FrameFormat.NameOf<T>())
        {
            throw new InvalidOperationException($"its '{Kind}' has no array '{name}' of the type {FrameFormat.NameOf<T>()}.");
        }

        var values = MemoryMarshal.Cast<byte, T>(body.AsSpan(array.Start, array.Bytes));
        if (count is { } due && values.Length != due)
        {
            throw new InvalidOperationException(
                $"its array '{name}' has {Wording.Count(values.Length, "value")} where {Wording.Number(due)} were due.");
        }

        return values;
    }

    /// <summary>Stray text may be shorter than a prefix, so each part is judged as it comes.</summary>
    private static (int HeaderBytes, int BodyBytes) ReadPrefix(Stream stream)
    {
        Span<byte> prefix = stackalloc byte[FrameFormat.PrefixBytes];
        for (var filled = 0; filled < prefix.Length;)
        {
            filled += stream.ReadAtLeast(prefix[filled..], 1);
            if (!FrameFormat.Magic.StartsWith(prefix[..Math.Min(filled, FrameFormat.Magic.Length)]))
            {
                throw new InvalidOperationException(
                    $"it wrote '{Excerpt(prefix[..filled])}' where a frame was due. Print anything else to standard error.");
            }
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(prefix[4..]);
        var headerBytes = BinaryPrimitives.ReadInt32LittleEndian(prefix[8..]);
        var bodyBytes = BinaryPrimitives.ReadInt32LittleEndian(prefix[12..]);
        if (version != FrameFormat.Version)
        {
            throw new InvalidOperationException($"it speaks version {version} of the protocol, and this ActorCps {FrameFormat.Version}.");
        }

        if (headerBytes is < 0 or > MostHeaderBytes || bodyBytes < 0 || bodyBytes > System.Array.MaxLength)
        {
            throw new InvalidOperationException("it sent a frame beyond the limits of 16 MB for the header and 2 GB for the arrays.");
        }

        return (headerBytes, bodyBytes);
    }

    private static string Excerpt(ReadOnlySpan<byte> text) => TableRow.Excerpt(Encoding.UTF8.GetString(text).Trim());

    private void FindArrays(JsonElement listed)
    {
        var start = 0;
        foreach (var entry in listed.EnumerateArray())
        {
            var type = entry[1].GetString()!;
            var size = FrameFormat.SizeOf(type);
            var bytes = (long)entry[2].GetInt32() * size;
            if (size == 0 || bytes < 0 || start + bytes > body.Length)
            {
                throw new FormatException();
            }

            arrays.Add(entry[0].GetString()!, (type, start, (int)bytes));
            start += FrameFormat.Padded((int)bytes);
        }
    }
}
