using System.Security.Cryptography;

namespace ActorCps.Data;

/// <summary>
/// Downloads a <see cref="PublicDataSet"/> into <c>root/name</c>. Files gather in a folder beside it, and move only when
/// all have the right content, so a reader never finds a part of one. Files that are already sound are not fetched again.
/// </summary>
/// <param name="root">The folder of named data sets.</param>
/// <param name="report">Hears a file's name, the bytes so far, and the bytes in all if the server tells.</param>
internal sealed class DataFetcher(string root, Action<string, long, long?> report)
{
    /// <summary>Twice the largest file, unpacked. A server that sends more is not sending the data set.</summary>
    private const int MostBytes = 100 << 20;

    /// <summary>How long the server may stay silent.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <returns>The data set's folder, and how many files were downloaded.</returns>
    /// <exception cref="RunFailedException">The download failed, or its content is wrong, or it cannot be stored.</exception>
    public async Task<(string Folder, int Downloaded)> FetchAsync(PublicDataSet set, CancellationToken cancellation)
    {
        var folder = Path.Combine(root, set.Name);

        // A reader prefers an unpacked file, so where there is one, that is the one to check and to replace.
        string Target(string name) => Path.Combine(folder, name) is var plain && File.Exists(plain) ? plain : plain + ".gz";
        var wanted = PublicDataSet.FileNames.Zip(set.Sha256, (name, hash) => (Name: name, Hash: hash))
            .Where(file => !IsSound(Target(file.Name), file.Hash)).ToArray();
        if (wanted.Length == 0)
        {
            return (folder, 0);
        }

        var staging = Path.Combine(root, $".{set.Name}-{Guid.NewGuid():N}");
        try
        {
            Directory.CreateDirectory(staging);
            using var client =
                new HttpClient(new SocketsHttpHandler { UseProxy = !set.Address.IsLoopback }) { Timeout = Timeout.InfiniteTimeSpan };
            foreach (var (name, hash) in wanted)
            {
                var (address, staged) = (new Uri(set.Address, name + ".gz"), Path.Combine(staging, Path.GetFileName(Target(name))));
                await DownloadAsync(client, address, staged, cancellation).ConfigureAwait(false);
                if (!IsSound(staged, hash))
                {
                    throw Failed(address, $"its content is not that of {set.Name}");
                }
            }

            Place(staging, folder);
            return (folder, wanted.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException(
                $"{folder}: cannot store the data set: {error.Message} Set ACTORCPS_DATA to a folder that you may write to.");
        }
        finally
        {
            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }

    private static RunFailedException Failed(Uri address, string cause) =>
        new($"{address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.UriEscaped)}: the download failed: {cause.TrimEnd('.')}. "
            + "Nothing was changed. Try again, or name a mirror with --from.");

    private static bool IsSound(string path, string hash)
    {
        try
        {
            return Convert.ToHexStringLower(SHA256.HashData(FileBytes.Read(path, MostBytes))) == hash;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>A new folder appears in one rename. In one that exists, each file is replaced in one.</summary>
    private static void Place(string staging, string folder)
    {
        try
        {
            Directory.Move(staging, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            foreach (var file in Directory.GetFiles(staging))
            {
                File.Move(file, Path.Combine(folder, Path.GetFileName(file)), overwrite: true);
            }
        }
    }

    private async Task DownloadAsync(HttpClient client, Uri address, string path, CancellationToken cancellation)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        async Task<T> Hear<T>(Func<CancellationToken, Task<T>> listen)
        {
            try
            {
                silence.CancelAfter(Patience);
                return await listen(silence.Token).ConfigureAwait(false);
            }
            catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                throw Failed(address, silence.IsCancellationRequested ? "the server stopped answering" : error.Message);
            }
        }

        using var response =
            await Hear(token => client.GetAsync(address, HttpCompletionOption.ResponseHeadersRead, token)).ConfigureAwait(false);
        if (!response.IsSuccessStatusCode)
        {
            throw Failed(address, $"the server answered {(int)response.StatusCode} ({response.StatusCode})");
        }

        using var body = await Hear(response.Content.ReadAsStreamAsync).ConfigureAwait(false);
        using var file = File.Create(path);
        var buffer = new byte[1 << 16];
        while (await Hear(token => body.ReadAsync(buffer, token).AsTask()).ConfigureAwait(false) is > 0 and var count)
        {
            if (Math.Max(file.Length + count, response.Content.Headers.ContentLength ?? 0) > MostBytes)
            {
                throw Failed(address, $"the file is larger than {MostBytes >> 20} MB");
            }

            file.Write(buffer, 0, count);
            report(Path.GetFileName(address.AbsolutePath), file.Length, response.Content.Headers.ContentLength);
        }

        file.Flush(flushToDisk: true);
    }
}
