using System.Text;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Runs a scenario for every combination of some keys' values, into a run folder for each, one sweep.csv and a report.</summary>
public static class Sweep
{
    /// <summary>Checks every cell, and then runs them. A cell that fails is recorded, and the rest go on.</summary>
    /// <param name="scenario">What the cells share.</param>
    /// <param name="vary">For each key to vary, <c>key=a,b,c</c> as on the command line.</param>
    /// <param name="options">Its <see cref="RunOptions.Folder"/> must be set.</param>
    /// <param name="cancel">Stops it so that it can be resumed.</param>
    /// <returns>The cells, read from the folder one at a time.</returns>
    /// <exception cref="InputException">A cell or the folder cannot be used. Nothing has been written.</exception>
    public static async Task<IEnumerable<SweepCell>> RunAsync(
        Scenario scenario, IEnumerable<string> vary, RunOptions options, CancellationToken cancel = default) =>
        (await OverAsync(scenario, vary.Select(SweepAxis.Parse), options, cancel)).Cells;

    /// <summary>The same as <see cref="RunAsync"/>, with typed axes.</summary>
    /// <exception cref="InputException">A cell or the folder cannot be used. Nothing has been written.</exception>
    public static async Task<SweepResults> OverAsync(
        Scenario scenario, IEnumerable<SweepAxis> axes, RunOptions options, CancellationToken cancel = default)
    {
        var root = options.Folder ?? throw new InputException("A sweep keeps its results on disk. Set RunOptions.Folder.");
        var plan = new SweepPlan(scenario, [.. axes.Select(axis => axis.ToStored())], options, cancel);
        if (options.Resume && Restart.HasBegun(options, SweepFolder.ManifestFile) is not null)
        {
            RequireSame(root, plan, options);
            await Restart.KeepingWorkersAsync(options, () => ResumeAsync(root, options, cancel));
            return SweepResults.Open(root);
        }

        await using var claim = FolderClaim.ForNew(root, options.Overwrite || options.Resume, isSweep: true);
        RunFiles.Replace(
            Path.Combine(root, RunFiles.Scenario), file => file.Write(Encoding.UTF8.GetBytes(TomlWriter.Write(plan.Scenario))));
        RunFiles.WriteJson(Path.Combine(root, SweepFolder.ManifestFile), plan.Manifest, SweepJson.Default.SweepManifest);
        await Restart.KeepingWorkersAsync(options, () => new SweepRunner(plan, options, new(root, plan.Manifest)).RunAsync(cancel));
        return SweepResults.Open(root);
    }

    /// <summary>Goes on with a sweep: finished cells are skipped, and the others, failed ones too, go on from their checkpoints.</summary>
    /// <exception cref="InputException">It is no sweep's folder, is in use, or its scenario, data or code have changed.</exception>
    public static async Task<IEnumerable<SweepCell>> ResumeAsync(
        string folder, RunOptions? options = null, CancellationToken cancel = default)
    {
        var opened = SweepFolder.Open(folder);
        await using var claim = FolderClaim.ForExisting(folder);
        options = (options ?? new()) with { Trace = opened.Manifest.Trace };
        var begun = opened.Manifest;
        var scenario = ScenarioFile.Load(Path.Combine(folder, RunFiles.Scenario));
        var plan = new SweepPlan(begun.Keys is null ? WithFirstDefaults(scenario) : scenario, begun.Axes, options, cancel, begun);
        if (plan.Manifest.Digest != begun.Digest)
        {
            throw new InputException(
                $"The settings or the data of {folder} have changed since the sweep began. Put them back, or sweep anew.");
        }

        var finished = opened.Cells.Count(cell => cell.Status == "finished");
        if (finished == plan.Cells)
        {
            // The first command may have been killed just before it wrote these.
            SweepPage.Write(opened);
            return opened.Cells;
        }

        var changed = ChangedCode(opened, plan, options);
        var done = $"{Figures.Of(finished)} of {Wording.Count(plan.Cells, "cell")}";
        var changes = CodeIdentity.Admit(changed, options.AllowChangedCode, folder, done);
        if (changes.Length > 0)
        {
            opened = new(folder, begun with { Code = plan.Manifest.Code, CodeChanges = [.. begun.CodeChanges ?? [], .. changes] });
            RunFiles.WriteJson(Path.Combine(folder, SweepFolder.ManifestFile), opened.Manifest, SweepJson.Default.SweepManifest);
        }

        return await new SweepRunner(plan, options, opened).RunAsync(cancel);
    }

    private static void RequireSame(string folder, SweepPlan wanted, RunOptions options)
    {
        static string Spelt(SweepManifest manifest) =>
            string.Join(" and ", manifest.Axes.Select(axis => $"{axis.Key}={string.Join(',', axis.Labels)}"));

        var opened = SweepFolder.Open(folder);
        var stored = opened.Manifest;
        if (Spelt(stored) != Spelt(wanted.Manifest))
        {
            throw Restart.Other(folder, $"it varies {Spelt(stored)}");
        }

        // Read back, the wanted scenario spells its values as the stored one does.
        var scenario = ScenarioFile.Load(Path.Combine(folder, RunFiles.Scenario));
        Restart.RequireSame(folder, scenario, ScenarioFile.Parse(wanted.Scenario.ToToml()), stored.Trace, options.Trace);
        Restart.RequireSameCode(folder, ChangedCode(opened, wanted, options), options);
    }

    /// <summary>A sweep stores only the keys that were set. These two have had other defaults since release 0.1.0.</summary>
    private static Scenario WithFirstDefaults(Scenario scenario) => scenario.Application == "demand-response"
        ? new(scenario.Values.Over([("data.kw_per_unit", 4.0), ("data.gaps", "refuse")]), scenario.Faults)
        : scenario;

    /// <summary>Release 0.1.0 recorded the user's code only in the cells.</summary>
    private static string[] ChangedCode(SweepFolder folder, SweepPlan plan, RunOptions options)
    {
        if (folder.Manifest.Code is { } recorded)
        {
            return CodeIdentity.Changes(recorded, plan.Manifest.Code!);
        }

        var started = Enumerable.Range(0, plan.Manifest.Code!.Count > 0 ? plan.Cells : 0)
            .Where(cell => File.Exists(Path.Combine(folder.FolderOf(cell), RunFiles.Summary)));
        string[] ChangesIn(int cell) => FolderCheck.ChangedCode(
            folder.FolderOf(cell), FolderProgress.Read(folder.FolderOf(cell)), new(plan.ScenarioOf(cell), options), options);

        return [.. started.SelectMany(ChangesIn).Distinct()];
    }
}
