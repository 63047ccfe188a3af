namespace ActorCps.Experiments;

/// <summary>The right to write a run folder. The system takes the lock back however its holder ends.</summary>
internal static class FolderClaim
{
    private const string LockName = "lock";

    private static readonly string[] Names = [RunFiles.Summary, RunFiles.Scenario, RunFiles.Report, RunFiles.Artifacts, .. RunFiles.Tables];

    /// <summary>Refuses a folder that new results may not go into, and returns the names that they would replace.</summary>
    public static string[] Check(string folder, bool overwrite, bool isSweep = false)
    {
        string[] names = isSweep || SweepFolder.IsAt(folder)
            ? [.. Names, SweepFolder.CellsFolder, SweepFolder.TableFile, SweepFolder.ManifestFile]
            : Names;
        var state = Path.Combine(folder, RunFiles.State);
        var isOurs = File.Exists(Path.Combine(state, LockName)) || File.Exists(Path.Combine(folder, RunFiles.Progress));
        var taken = names.Append(RunFiles.State).FirstOrDefault(name => Path.Exists(Path.Combine(folder, name)));
        if (taken is not null && !(isOurs && overwrite))
        {
            throw new InputException(isOurs
                ? $"{folder} already holds results. Choose another folder, add --overwrite, or go on with `actorcps resume {folder}`."
                : $"{folder} is not a run folder, and its {taken} would be overwritten. Choose another folder.");
        }

        return isOurs && DevicesFile.IsIn(folder) ? [.. names, RunFiles.Devices] : names;
    }

    /// <summary>Claims a folder for new results. It removes old results only if told to, and never anything else.</summary>
    public static FileStream ForNew(string folder, bool overwrite, bool isSweep = false)
    {
        var names = Check(folder, overwrite, isSweep);
        var state = Path.Combine(folder, RunFiles.State);
        var claim = ForExisting(folder);
        var old = Directory.EnumerateFileSystemEntries(state).Where(path => Path.GetFileName(path) != LockName);
        foreach (var path in old.Concat(names.Select(name => Path.Combine(folder, name))).Where(Path.Exists).ToList())
        {
            RunFiles.Writing(path, Directory.Exists(path) ? () => Directory.Delete(path, recursive: true) : () => File.Delete(path));
        }

        return claim;
    }

    public static FileStream ForExisting(string folder)
    {
        var path = Path.Combine(folder, RunFiles.State, LockName);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException) when (File.Exists(path))
        {
            throw new InputException($"{folder} is being written by another actorcps process. Wait for it to end, or stop it.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write to {folder}: {error.Message} Choose another folder.");
        }
    }
}
