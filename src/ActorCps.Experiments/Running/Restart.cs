namespace ActorCps.Experiments;

/// <summary>The checks behind <see cref="RunOptions.Resume"/>: a folder goes on only under the command that began it.</summary>
internal static class Restart
{
    private const int MostNamed = 5;

    /// <summary>The folder, if it holds work that has begun; null if it is new, or its first command was killed before that.</summary>
    /// <param name="options">The command's.</param>
    /// <param name="mark">The file by which this kind of work shows that it has begun.</param>
    /// <exception cref="InputException">The options contradict one another, or the folder holds the other kind of work.</exception>
    public static string? HasBegun(RunOptions options, string mark)
    {
        if (options.Folder is not { } folder || options.Overwrite)
        {
            throw new InputException("--resume goes on in the folder that --out names. Give --out, and leave --overwrite out.");
        }

        if (File.Exists(Path.Combine(folder, mark)))
        {
            return folder;
        }

        if (SweepFolder.IsAt(folder) || File.Exists(Path.Combine(folder, RunFiles.Progress)))
        {
            throw Other(folder, SweepFolder.IsAt(folder) ? "it is a sweep" : "it is no sweep");
        }

        return null;
    }

    /// <summary>Both scenarios are resolved by this release, so a key that it has added is no difference.</summary>
    public static void RequireSameRun(string folder, ExperimentPlan wanted, RunOptions options)
    {
        var progress = FolderProgress.Read(folder);
        var stored = FolderCheck.Plan(folder, progress, options with { OnNotice = null });
        RequireSame(folder, stored.Resolved, wanted.Resolved, storedTraces: progress.Trace, options.Trace);
        RequireSameCode(folder, FolderCheck.ChangedCode(folder, progress, stored, options), options);
    }

    /// <summary>A finished folder would otherwise pass the old code's results off as the new code's.</summary>
    public static void RequireSameCode(string folder, string[] changes, RunOptions options) =>
        CodeIdentity.Admit(changes, options.AllowChangedCode, folder, done: "");

    /// <summary>Does a command's work. If that is cut short and will be started again, the workers stay for it.</summary>
    public static async Task<T> KeepingWorkersAsync<T>(RunOptions options, Func<Task<T>> work)
    {
        try
        {
            return await work();
        }
        catch (Exception error) when (options.Resume && error is not InputException)
        {
            options.Host?.KeepWorkers();
            throw;
        }
    }

    public static void RequireSame(string folder, Scenario stored, Scenario wanted, bool storedTraces, bool wantsTrace)
    {
        var before = Spelt(stored);
        var now = Spelt(wanted);
        var differences = before.Keys.Union(now.Keys)
            .Where(key => before.GetValueOrDefault(key) != now.GetValueOrDefault(key))
            .Select(key => $"{key} is {before.GetValueOrDefault(key, "not set")} there, and {now.GetValueOrDefault(key, "not set")} here")
            .Concat(wantsTrace && !storedTraces ? ["it has no --trace"] : [])
            .Take(MostNamed)
            .ToList();
        if (differences.Count > 0)
        {
            throw Other(folder, string.Join("; ", differences));
        }
    }

    public static InputException Other(string folder, string difference) =>
        new($"{folder} holds another experiment: {difference}. Choose another folder, or go on with `actorcps resume {folder}`.");

    private static Dictionary<string, string> Spelt(Scenario scenario)
    {
        static IEnumerable<(string, string)> Lines(SettingValues values, string prefix) =>
            values.Keys.Select(key => (prefix + key, ValueText.Format(values[key]!)));

        return Lines(scenario.Values, "").Concat(scenario.Faults.SelectMany((fault, i) => Lines(fault.Values, $"faults.{i}.")))
            .ToDictionary();
    }
}
