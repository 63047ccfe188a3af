using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Checks that the scenario, the data and the code of a run folder are still what it began with.</summary>
internal static class FolderCheck
{
    /// <summary>The folder's scenario, ready to run again.</summary>
    /// <exception cref="InputException">The scenario or its data is not what it was.</exception>
    public static ExperimentPlan Plan(string folder, FolderProgress progress, RunOptions options)
    {
        var path = Path.Combine(folder, RunFiles.Scenario);
        if (FolderProgress.Hash(FileBytes.Read(path)) != progress.ScenarioHash)
        {
            throw new InputException($"{path} has changed since the run began. Put it back, or run it anew in another folder.");
        }

        var plan = new ExperimentPlan(TomlReader.Load(path), options);
        var changed = progress.DataRoles is null ? null : DataIdentity.Difference(progress.DataRoles, plan.Data);
        if (changed is not null || plan.DataDigest != progress.Data)
        {
            throw new InputException($"The data that {path} names has changed since the run began"
                + $"{(changed is null ? "" : $": {changed}")}. Put it back, or run it anew.");
        }

        MemoryEstimate.Check(plan, options);
        return plan;
    }

    /// <summary>The user's parts that are no longer what the folder began with.</summary>
    public static string[] ChangedCode(string folder, FolderProgress progress, ExperimentPlan plan, RunOptions options) =>
        progress.Code is null
            ? FirstReleaseFolder.CodeChanges(folder, progress, plan, options)
            : CodeIdentity.Changes(progress.Code, plan.Code);

    /// <summary>Refuses a folder that cannot go on. Returns the warning about changed code that it then carries, or nothing.</summary>
    public static async Task<string[]> AdmitAsync(string folder, FolderProgress progress, ExperimentPlan plan, RunOptions options)
    {
        if (progress.Finished == progress.Runs)
        {
            return [];
        }

        var done = $"{Figures.Of(progress.Finished)} of {Wording.Count(progress.Runs, "run")}";
        var warnings = CodeIdentity.Admit(ChangedCode(folder, progress, plan, options), options.AllowChangedCode, folder, done);
        if (progress.DataRoles is null)
        {
            await FirstReleaseFolder.CheckFirstRoundAsync(folder, plan, options, options.Cancel);
        }

        return warnings;
    }
}
