using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Reads back the JSON files that ActorCps wrote, and says plainly when one is missing, damaged or too new.</summary>
internal static class FolderJson
{
    public static ExperimentSummary ReadSummary(string folder)
    {
        var path = Path.Combine(folder, "summary.json");
        if (!File.Exists(path))
        {
            throw new InputException($"{folder}: this is not a run folder, since it has no summary.json. Give the folder that a run wrote.");
        }

        var summary = Read(path, ResultJson.Default.ExperimentSummary);
        return summary is { Goal: { Name: not null, Unit: not null }, Targets: not null, Runs: not null }
            && summary.Runs.All(run => run is { Policy: not null, RoundsToTarget: not null, Rounds: >= 0 and <= Limits.Rounds })
            && summary.Runs.DistinctBy(run => $"{run.Seed} {run.Policy}").Count() == summary.Runs.Count
            ? summary
            : throw Damaged(path, 1);
    }

    public static T Read<T>(string path, JsonTypeInfo<T> type)
    {
        try
        {
            using var document = JsonDocument.Parse(TextFile.ToUtf8(FileBytes.Read(path), path, out _));
            if (document.RootElement.ValueKind != JsonValueKind.Object || !document.RootElement.TryGetProperty("format", out var format))
            {
                throw Damaged(path, 1);
            }

            return format.GetRawText() == "1"
                ? document.Deserialize(type)!
                : throw new InputException($"{path}: it has format {format}, and this version reads format 1. Use the version that wrote it.");
        }
        catch (JsonException error)
        {
            throw Damaged(path, (int)(error.LineNumber ?? 0) + 1);
        }
    }

    public static InputException Damaged(string path, int line) =>
        InputException.At(path, line, "the file is damaged, or ActorCps did not write it. Restore it, or run again into a new folder.");
}
