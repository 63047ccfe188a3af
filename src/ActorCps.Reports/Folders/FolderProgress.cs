using System.IO.Hashing;
using System.Text.Json.Serialization;

namespace ActorCps.Experiments;

/// <summary>state/progress.json: what a run folder was made from, and how much of it is final.</summary>
/// <param name="Format">The version of this file's format.</param>
/// <param name="Trace">Whether offers.csv is written.</param>
/// <param name="ScenarioHash">A hash of scenario.toml, since checkpoints fit only the scenario that made them.</param>
/// <param name="Data">The hashes of the data that the runs read, without their roles.</param>
/// <param name="Runs">How many runs there are.</param>
/// <param name="Finished">How many of them are in the tables, whole.</param>
internal sealed record FolderProgress(int Format, bool Trace, string ScenarioHash, string Data, int Runs, int Finished)
{
    public const int LatestFormat = 2;

    /// <summary>The length of each table, and of runs.jsonl, at that point. A file that is not named is empty.</summary>
    public Dictionary<string, long> FileLengths { get; init; } = [];

    /// <summary>Format 1 had the same without names: those of <see cref="RunFiles.FirstTables"/>, and then of runs.jsonl.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long[]? Lengths { get; init; }

    /// <summary>Names the builds of the user's own code; null without any.</summary>
    public string? UserCode { get; init; }

    /// <summary>The hash of each data file by its role. Null in a folder of release 0.1.0, and so is <see cref="Code"/>.</summary>
    public SortedDictionary<string, string>? DataRoles { get; init; }

    /// <summary>The marks of the user's own parts, by such names as "policy 'mine'".</summary>
    public Dictionary<string, CodeMark[]>? Code { get; init; }

    /// <summary>A warning for each time that the folder was resumed with other code.</summary>
    public string[]? CodeChanges { get; init; }

    /// <summary>What grant-map.csv sorts the devices by; null for their numbers.</summary>
    public string? GrantMapOrder { get; init; }

    /// <summary>A replay's absences come from another folder, so it cannot be resumed.</summary>
    public bool IsReplay { get; init; }

    public static string Hash(byte[] scenario) => Convert.ToHexStringLower(XxHash128.Hash(scenario));

    /// <summary>Reads the file, and brings an earlier format up to the latest.</summary>
    public static FolderProgress Read(string folder)
    {
        var progress = RunFiles.ReadJson(folder, RunFiles.Progress, ResultJson.Default.FolderProgress, LatestFormat);
        string[] unnamed = [.. RunFiles.FirstTables, RunFiles.Runs];
        if (progress.Format == 1 && progress.Lengths?.Length == unnamed.Length)
        {
            progress = progress with { Format = LatestFormat, FileLengths = unnamed.Zip(progress.Lengths).ToDictionary(), Lengths = null };
        }

        if (progress is not { Format: LatestFormat, Runs: > 0, FileLengths: not null })
        {
            throw new InputException($"{Path.Combine(folder, RunFiles.Progress)} is damaged. Run {RunFiles.Scenario} anew.");
        }

        return progress;
    }
}
