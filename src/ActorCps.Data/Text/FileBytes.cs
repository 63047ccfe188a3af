using System.Buffers.Binary;
using System.IO.Compression;

namespace ActorCps.Data;

/// <summary>Reads a whole file within a size limit, and unpacks gzip.</summary>
internal static class FileBytes
{
    /// <summary>Deflate packs at most 1,032 bytes into one, so a gzip trailer that claims more is damaged.</summary>
    private const int GreatestRatio = 1032;

    public static byte[] Read(string path, int limit = Limits.FileBytes)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new InputException($"{path}: this is a folder, and a file is needed.");
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Unpacked(ReadAll(file, file.CanSeek ? file.Length : 0, path, limit), path, limit);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: there is no such file.");
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{path}: the gzip file is damaged or truncated. Fetch it again.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot read it: {error.Message}");
        }
    }

    /// <exception cref="InvalidDataException">It is gzip, and damaged.</exception>
    public static byte[] Unpacked(byte[] bytes, string path, int limit = Limits.FileBytes) =>
        bytes is [0x1f, 0x8b, ..] ? Unpack(bytes, path, limit) : bytes;

    private static byte[] Unpack(byte[] packed, string path, int limit)
    {
        var claimed = packed.Length < 18 ? long.MaxValue : BinaryPrimitives.ReadUInt32LittleEndian(packed.AsSpan(^4));
        if (claimed > (long)packed.Length * GreatestRatio)
        {
            throw new InvalidDataException();
        }

        using var stream = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        var bytes = ReadAll(stream, claimed, path, limit);

        // GZipStream ends quietly where its input does. The trailer counts only the last member, so more is sound.
        if (bytes.Length < claimed)
        {
            throw new InvalidDataException();
        }

        return bytes;
    }

    private static byte[] ReadAll(Stream stream, long expected, string path, int limit)
    {
        if (expected > limit)
        {
            throw TooLarge(path, limit);
        }

        var bytes = LargeArray.Uninitialised<byte>((int)expected);
        var length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        while (length == bytes.Length && stream.ReadByte() is >= 0 and var next)
        {
            if (length >= limit)
            {
                throw TooLarge(path, limit);
            }

            Array.Resize(ref bytes, (int)Math.Min(limit, (2L * length) + 4096));
            bytes[length++] = (byte)next;
            length += stream.ReadAtLeast(bytes.AsSpan(length), bytes.Length - length, throwOnEndOfStream: false);
        }

        return length == bytes.Length ? bytes : bytes[..length];
    }

    private static InputException TooLarge(string path, int limit) =>
        new($"{path}: the file holds, or claims to hold, more than the limit of {limit >> 20} MB.");
}
