namespace ActorCps.Experiments;

/// <summary>Runs a scenario: each of its policies on each of its seeds.</summary>
public static class Experiment
{
    /// <summary>Checks a scenario and its data, and then runs it.</summary>
    /// <exception cref="InputException">The scenario, its data or the folder cannot be used. Nothing has been written.</exception>
    /// <exception cref="RunFailedException">A run could not go on. The folder can be resumed.</exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled, which takes a few seconds at most. The folder, which is made once the check has passed, can be resumed.
    /// </exception>
    public static Task<ExperimentSummary> RunAsync(Scenario scenario, RunOptions? options = null, CancellationToken cancel = default)
    {
        var own = (options ?? new()) with { Cancel = cancel };
        return Restart.KeepingWorkersAsync(own, () => StartAsync(scenario, own, slots: null));
    }

    /// <summary>Goes on with a run folder from its checkpoints, to the results that an undisturbed run would have had.</summary>
    /// <exception cref="InputException">It is no run folder, is in use, or its scenario, data or code have changed.</exception>
    public static Task<ExperimentSummary> ResumeAsync(string folder, RunOptions? options = null, CancellationToken cancel = default) =>
        GoOnAsync(folder, (options ?? new()) with { Cancel = cancel }, slots: null);

    /// <summary>True if the folder holds an experiment or a sweep that has begun, so that it can be resumed.</summary>
    public static bool HasBegun(string folder) => File.Exists(Path.Combine(folder, RunFiles.Progress)) || SweepFolder.IsAt(folder);

    /// <summary>Checks a scenario and its data, and runs nothing.</summary>
    /// <exception cref="InputException">The scenario or its data cannot be used.</exception>
    public static ScenarioCheck Validate(Scenario scenario, RunOptions? options = null, CancellationToken cancel = default)
    {
        options = (options ?? new()) with { Cancel = cancel };
        return new(new ExperimentPlan(scenario, options), options);
    }

    /// <summary>Reads the summary of a run folder.</summary>
    /// <exception cref="InputException">It is no run folder, or one of a newer format.</exception>
    public static ExperimentSummary ReadSummary(string folder) => SummaryFile.Read(folder);

    /// <summary>
    /// Runs a finished folder's scenario again, with the devices absent that were absent then. Its fingerprints should be the
    /// recorded ones.
    /// </summary>
    /// <exception cref="InputException">The folder is not finished, or its scenario or data have changed.</exception>
    public static async Task<ExperimentSummary> ReplayAsync(string folder, RunOptions? options = null, CancellationToken cancel = default)
    {
        options = (options ?? new()) with { Cancel = cancel };
        if (!ReadSummary(folder).Complete)
        {
            throw new InputException($"{folder} is not finished. Run `actorcps resume {folder}` first.");
        }

        if (options.Folder is not null && Path.GetRelativePath(folder, options.Folder) == ".")
        {
            throw new InputException($"The replay would overwrite {folder}, the record that it checks. Give --out another folder.");
        }

        var progress = FolderProgress.Read(folder);
        var plan = FolderCheck.Plan(folder, progress, options);
        foreach (var part in FolderCheck.ChangedCode(folder, progress, plan, options))
        {
            options.Tell(
                NoticeKind.Note, $"the code of the {part} has changed since the run. The fingerprints will show whether that matters.");
        }

        var absences = AbsenceFile.Read(Path.Combine(folder, RunFiles.Absences));
        using var copy = options.Folder is null ? null : RunFolder.Create(options.Folder, plan, options, isReplay: true);
        return await new ExperimentRunner(plan, options, copy) { Absences = absences }.RunAsync(cancel);
    }

    /// <summary><see cref="RunAsync"/>, perhaps on slots that other experiments share.</summary>
    internal static async Task<ExperimentSummary> StartAsync(Scenario scenario, RunOptions options, RunSlots? slots)
    {
        var plan = new ExperimentPlan(scenario, options);
        if (options.Resume && Restart.HasBegun(options, RunFiles.Progress) is { } begun)
        {
            Restart.RequireSameRun(begun, plan, options);
            return await GoOnAsync(begun, options, slots);
        }

        MemoryEstimate.Check(plan, options);

        // What a first command left before it had begun holds no results.
        options = options with { Overwrite = options.Overwrite || options.Resume };
        using var folder = options.Folder is null ? null : RunFolder.Create(options.Folder, plan, options);
        return await new ExperimentRunner(plan, options, folder) { SharedSlots = slots }.RunAsync(options.Cancel);
    }

    /// <summary><see cref="ResumeAsync"/>, perhaps on slots that other experiments share.</summary>
    internal static async Task<ExperimentSummary> GoOnAsync(string folder, RunOptions options, RunSlots? slots)
    {
        using var opened = RunFolder.Open(folder);
        options = options with { Trace = opened.Progress.Trace };
        if (opened.IsComplete && File.Exists(Path.Combine(folder, RunFiles.Summary)) && ReadSummary(folder) is { Complete: true } summary)
        {
            return summary;
        }

        if (opened.Progress.IsReplay && !opened.IsComplete)
        {
            throw new InputException($"{folder} holds a replay that was cut short. Replay the original folder again.");
        }

        var plan = FolderCheck.Plan(folder, opened.Progress, options);
        opened.Rewind(plan, await FolderCheck.AdmitAsync(folder, opened.Progress, plan, options));
        return await new ExperimentRunner(plan, options, opened) { SharedSlots = slots }.RunAsync(options.Cancel);
    }
}
