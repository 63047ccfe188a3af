using System.Text;
using System.Text.Json;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Reads summary.json, and adds the whole runs that a kill kept out of it.</summary>
internal static class SummaryFile
{
    public static ExperimentSummary Read(string folder)
    {
        var summary = RunFiles.ReadJson(folder, RunFiles.Summary, ResultJson.Default.ExperimentSummary);
        if (summary is not { Complete: false, Runs: not null })
        {
            return summary;
        }

        var finished = File.Exists(Path.Combine(folder, RunFiles.Progress)) ? FolderProgress.Read(folder).Finished : 0;
        summary = finished > summary.Runs.Count ? summary with { Runs = ReadRuns(folder, finished) } : summary;
        return summary.Policies.Count > 0 ? summary : WithPlan(summary, Path.Combine(folder, RunFiles.Scenario));
    }

    /// <summary>The same, but it refuses a summary that is JSON and yet cannot be compared.</summary>
    public static ExperimentSummary ReadChecked(string folder)
    {
        var summary = Read(folder);
        var isSound = summary is { Goal: { Name: not null, Unit: not null }, Targets: not null, Runs: not null }
            && summary.Runs.All(run => run is { Policy: not null, RoundsToTarget: not null, Rounds: >= 0 and <= Limits.Rounds })
            && summary.Runs.DistinctBy(run => $"{run.Seed} {run.Policy}").Count() == summary.Runs.Count;
        if (!isSound)
        {
            throw new InputException($"{Path.Combine(folder, RunFiles.Summary)} is damaged: a value is missing, or a run is there twice.");
        }

        return summary;
    }

    /// <summary>The first runs of runs.jsonl. A line after them may be half written.</summary>
    public static RunSummary[] ReadRuns(string folder, int count)
    {
        var path = Path.Combine(folder, RunFiles.Runs);
        var lines = count == 0 ? [] : Encoding.UTF8.GetString(FileBytes.Read(path)).Split('\n')[..^1];
        try
        {
            if (lines.Length < count)
            {
                throw new JsonException("It is cut short.");
            }

            return Array.ConvertAll(lines[..count], line => JsonSerializer.Deserialize(line, ResultJson.Default.RunSummary)!);
        }
        catch (JsonException error)
        {
            throw new InputException($"{path} is damaged: {error.Message}");
        }
    }

    /// <summary>Release 0.1.0 did not say in the summary which runs are to come.</summary>
    private static ExperimentSummary WithPlan(ExperimentSummary summary, string scenarioPath)
    {
        if (!File.Exists(scenarioPath))
        {
            return summary;
        }

        var values = TomlReader.Load(scenarioPath).Values;
        return summary with { Policies = values.Get(GeneralKeys.Policies), Seeds = values.Get(GeneralKeys.Seeds) };
    }
}
