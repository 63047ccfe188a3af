using System.IO.Hashing;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>state/progress.json: what a run folder was made from, and how much of it is final.</summary>
/// <param name="Format">The version of the run folder's format.</param>
/// <param name="Trace">Whether offers.csv is written.</param>
/// <param name="ScenarioHash">A hash of scenario.toml, since checkpoints fit only the scenario that made them.</param>
/// <param name="Data">The digest of the data that the runs read.</param>
/// <param name="Runs">How many runs there are.</param>
/// <param name="Finished">How many of them are in the tables, whole.</param>
/// <param name="Lengths">The length of each table, and then of runs.jsonl, at that point.</param>
internal sealed record FolderProgress(int Format, bool Trace, string ScenarioHash, string Data, int Runs, int Finished, long[] Lengths)
{
    /// <summary>Names the builds of the user's own code; null without any.</summary>
    public string? UserCode { get; init; }

    /// <summary>A replay's absences come from another folder, so it cannot be resumed.</summary>
    public bool IsReplay { get; init; }

    public static string Hash(byte[] scenario) => Convert.ToHexStringLower(XxHash128.Hash(scenario));

    public static FolderProgress Read(string folder) =>
        RunFiles.ReadJson(folder, RunFiles.Progress, ResultJson.Default.FolderProgress) is { Runs: > 0, Lengths: not null } progress
        && progress.Lengths.Length == RunFiles.Tables.Length + 1
            ? progress
            : throw new InputException($"{Path.Combine(folder, RunFiles.Progress)} is damaged. Run {RunFiles.Scenario} anew.");

    /// <summary>The folder's scenario, ready to run again.</summary>
    /// <exception cref="InputException">The scenario or its data is not what it was.</exception>
    public ExperimentPlan Plan(string folder, RunOptions options)
    {
        var path = Path.Combine(folder, RunFiles.Scenario);
        if (Hash(FileBytes.Read(path)) != ScenarioHash)
        {
            throw new InputException($"{path} has changed since the run began. Put it back, or run it anew in another folder.");
        }

        var plan = new ExperimentPlan(ScenarioFile.Load(path), options);
        if (plan.DataDigest != Data)
        {
            throw new InputException($"The data that {path} names has changed since the run began. Put it back, or run it anew.");
        }

        if (plan.UserCode != UserCode)
        {
            options.OnNote?.Invoke("your own code has changed since the run began. If it decides otherwise, run the scenario anew.");
        }

        return plan;
    }
}
