using System.Security.Cryptography;

namespace ActorCps.Data;

/// <summary>
/// Downloads a <see cref="PublicDataSet"/> into <c>root/name</c>. Checked files gather in a hidden folder beside it, which outlives
/// a failure, and move only when all are there, so a reader never finds a part of a set. No sound file is fetched twice.
/// </summary>
/// <param name="root">The folder of named data sets.</param>
/// <param name="report">Hears the bytes of a file so far, and the bytes in all if the server tells.</param>
internal sealed class DataFetcher(string root, Action<long, long?> report)
{
    /// <summary>How long a server may stay silent.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Hears of each try and each failure.</summary>
    public Action<string> OnNote { get; init; } = _ => { };

    /// <summary>Waits between tries.</summary>
    public Func<TimeSpan, CancellationToken, Task> Pause { get; init; } = Task.Delay;

    /// <returns>The data set's folder, and how many files were new to it.</returns>
    /// <exception cref="RunFailedException">No mirror served a file with the right content, or it cannot be stored.</exception>
    public async Task<(string Folder, int Downloaded)> FetchAsync(PublicDataSet set, CancellationToken cancellation)
    {
        var folder = Path.Combine(root, set.Name);
        var staging = Path.Combine(root, $".{set.Name}-partial");

        // A reader prefers an unpacked file, so where there is one, that is the one to check and to replace.
        string Target(string name) => Path.Combine(folder, name) is var plain && File.Exists(plain) ? plain : plain + ".gz";
        var wanted = PublicDataSet.FileNames
            .Zip(set.Sha256, (name, hash) => new WantedFile(name + ".gz", hash, Path.Combine(staging, name + ".gz"), Target(name)))
            .Where(file => !IsSound(file.Target, file.Hash))
            .ToArray();
        if (wanted.Length == 0)
        {
            return (folder, 0);
        }

        try
        {
            Directory.CreateDirectory(root);
            var mirrors = new MirrorList(set.Mirrors, OnNote, wait => Pause(wait, cancellation));
            foreach (var file in wanted.Where(file => !IsSound(file.Staged, file.Hash)))
            {
                await mirrors.GetAsync(file.Name, address => StageAsync(set, file, address, cancellation)).ConfigureAwait(false);
            }

            Place(wanted, staging, folder);
            return (folder, wanted.Length);
        }
        catch (DownloadException failure)
        {
            var kept = Directory.Exists(staging) ? "The files that were checked are kept. " : "";
            var mend = failure.MayPass ? "Try again later, or name" : "Name";
            throw new RunFailedException($"{failure.Message}\n{kept}{mend} another mirror with --from.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RunFailedException(
                $"{folder}: cannot store the data set: {error.Message} Set ACTORCPS_DATA to a folder that you may write to.");
        }
    }

    private static bool IsSound(string path, string hash)
    {
        try
        {
            return Convert.ToHexStringLower(SHA256.HashData(FileBytes.Read(path, Download.MostBytes))) == hash;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>A new folder appears in one rename. In one that exists, each file is replaced in one.</summary>
    private static void Place(WantedFile[] files, string staging, string folder)
    {
        try
        {
            Directory.Move(staging, folder);
        }
        catch (IOException) when (Directory.Exists(folder))
        {
            // Another process that fetches the same set may have placed some of them already.
            foreach (var file in files.Where(file => File.Exists(file.Staged)))
            {
                File.Move(file.Staged, file.Target, overwrite: true);
            }

            if (Directory.Exists(staging))
            {
                Directory.Delete(staging, recursive: true);
            }
        }
    }

    private async Task StageAsync(PublicDataSet set, WantedFile file, Uri address, CancellationToken cancellation)
    {
        var arriving = Path.Combine(root, $".{set.Name}-{Guid.NewGuid():N}");
        try
        {
            await Download.ToFileAsync(address, arriving, Patience, report, cancellation)
                .ConfigureAwait(false);
            if (!IsSound(arriving, file.Hash))
            {
                throw new DownloadException($"its content is not that of {set.Name}", mayPass: false);
            }

            Directory.CreateDirectory(Path.GetDirectoryName(file.Staged)!);
            File.Move(arriving, file.Staged, overwrite: true);
        }
        finally
        {
            File.Delete(arriving);
        }
    }

    private sealed record WantedFile(string Name, string Hash, string Staged, string Target);
}
