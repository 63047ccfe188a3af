namespace ActorCps.Data;

/// <summary>
/// Reads a file that may be of any size, and may still be written, as a row of <see cref="Table"/>s that share one header. A file
/// that is not there has none, and a last line without its line end is not yet a row.
/// </summary>
internal static class GrowingTable
{
    /// <summary>Below the size at which .NET puts an array where it is seldom collected.</summary>
    private const int PartBytes = 80_000;

    private const int LongestRow = 1 << 20;

    /// <param name="path">The file.</param>
    /// <param name="headerNames">The names that its header starts with.</param>
    public static IEnumerable<Table> Parts(string path, params string[] headerNames)
    {
        if (!File.Exists(path))
        {
            yield break;
        }

        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        var first = default(Table);
        var line = 1;
        var rest = Array.Empty<byte>();
        for (var isAtEnd = false; !isAtEnd;)
        {
            var bytes = ReadOn(file, rest, out isAtEnd);
            if (line == 1 && TextFile.IsWide(bytes))
            {
                // Only an editor writes UTF-16, so the file is whole, and was small enough to open.
                yield return Table.Parse(FileBytes.Read(path), path, headerNames);
                yield break;
            }

            var end = EndOfLastRow(bytes);
            if (bytes.Length - end > LongestRow)
            {
                throw InputException.At(path, line, "the next row has no end.");
            }

            rest = bytes[end..];
            if (bytes.AsSpan(0, end).ContainsAnyExcept("\r\n "u8))
            {
                var part = first?.Continue(bytes.AsSpan(0, end), line) ?? Table.ParseOwn(bytes[..end], path, headerNames);
                first ??= part;
                yield return part;
            }

            line += bytes.AsSpan(0, end).Count((byte)'\n');
        }
    }

    private static byte[] ReadOn(FileStream file, byte[] rest, out bool isAtEnd)
    {
        var bytes = new byte[rest.Length + PartBytes];
        rest.CopyTo(bytes, 0);
        var read = file.ReadAtLeast(bytes.AsSpan(rest.Length), PartBytes, throwOnEndOfStream: false);
        isAtEnd = read < PartBytes;
        return isAtEnd ? bytes[..(rest.Length + read)] : bytes;
    }

    /// <summary>A line end that an odd number of quotes come before lies within a cell.</summary>
    private static int EndOfLastRow(ReadOnlySpan<byte> bytes)
    {
        var quotes = bytes.Count((byte)'"');
        for (var end = bytes.Length; bytes[..end].LastIndexOfAny("\n\r"u8) is >= 0 and var at; end = at)
        {
            quotes -= bytes[at..end].Count((byte)'"');
            if (quotes % 2 == 0)
            {
                return at + 1;
            }
        }

        return 0;
    }
}
