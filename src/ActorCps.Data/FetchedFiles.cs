namespace ActorCps.Data;

/// <summary>The files that a worker has had from operators, each under the hash of its content. Nothing is used unchecked.</summary>
/// <param name="root">The worker's folder of data sets.</param>
internal sealed class FetchedFiles(string root)
{
    private readonly string folder = Path.Combine(root, "from-operator");

    /// <summary>The content with this hash: from the cache, or else fetched, and kept if the cache can be written.</summary>
    /// <param name="hash">Of the unpacked content.</param>
    /// <param name="name">The file's path at the operator, for errors.</param>
    /// <param name="fetch">Gets the file as the operator has it; null if it no longer does.</param>
    /// <exception cref="InputException">The operator's file is gone, or is not what it was.</exception>
    public byte[] Read(string hash, string name, Func<string, byte[]?> fetch)
    {
        if (hash.Length == 0 || !hash.All(char.IsAsciiHexDigit))
        {
            throw new InputException($"{name}: '{TableRow.Excerpt(hash)}' is no hash.");
        }

        var path = Path.Combine(folder, hash);
        if (ContentIfSound(() => FileBytes.Read(path), hash) is { } kept)
        {
            return kept;
        }

        var sent = fetch(hash);
        if (sent is null || ContentIfSound(() => FileBytes.Unpacked(sent, name), hash) is not { } content)
        {
            throw new InputException($"{name} has changed on the operator's disk since the run was checked. Put it back, or run anew.");
        }

        Keep(path, sent);
        return content;
    }

    private static byte[]? ContentIfSound(Func<byte[]> read, string hash)
    {
        try
        {
            var content = read();
            return DataFiles.HashOf(content) == hash ? content : null;
        }
        catch (Exception error) when (error is InputException or InvalidDataException)
        {
            return null;
        }
    }

    private void Keep(string path, byte[] bytes)
    {
        try
        {
            // Several workers may share the cache, so each writes a part of its own.
            var part = $"{path}.{Guid.NewGuid():N}.part";
            Directory.CreateDirectory(folder);
            try
            {
                File.WriteAllBytes(part, bytes);
                File.Move(part, path, overwrite: true);
            }
            finally
            {
                File.Delete(part);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The run does not need the cache. Another process will fetch the file again.
        }
    }
}
