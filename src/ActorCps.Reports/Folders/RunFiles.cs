using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>The names in a run folder, and safe ways to write and read its files. docs/results.md has the format.</summary>
internal static class RunFiles
{
    public const int Format = 1;

    public const string Scenario = "scenario.toml";
    public const string Summary = "summary.json";
    public const string Report = "report.html";
    public const string Artifacts = "artifacts";
    public const string State = "state";
    public const string Progress = "state/progress.json";
    public const string Runs = "state/runs.jsonl";
    public const string Rounds = "rounds.csv";
    public const string Offers = "offers.csv";
    public const string Faults = "faults.csv";
    public const string Events = "events.csv";
    public const string Absences = "absences.csv";
    public const string GrantMap = "grant-map.csv";
    public const string OfferSample = "offer-sample.csv";
    public const string Loops = "loops.csv";
    public const string CostByAge = "cost-by-age.csv";
    public const string CellTotals = "cell-totals.csv";
    public const string SinrCounts = "sinr-counts.csv";
    public const string Devices = "devices.csv";

    /// <summary>The files that grow by rows. Their lengths are stored by name, so a new one can go anywhere in this list.</summary>
    public static readonly string[] Tables =
        [Rounds, Offers, Faults, Events, Absences, GrantMap, OfferSample, Loops, CostByAge, CellTotals, SinrCounts];

    /// <summary>The tables of progress format 1 and of checkpoint formats 1 and 2, which stored their lengths in this order.</summary>
    public static readonly string[] FirstTables = [Rounds, Offers, Faults, Events, Absences, GrantMap, OfferSample];

    /// <summary>Writes a file so that it is either the old one or the whole new one, whenever the process or the disk gives out.</summary>
    public static void Replace(string path, Action<Stream> write) => Writing(path, () =>
    {
        using (var file = new FileStream(path + ".part", FileMode.Create))
        {
            write(file);
            file.Flush(flushToDisk: true);
        }

        File.Move(path + ".part", path, overwrite: true);
    });

    public static void WriteJson<T>(string path, T value, JsonTypeInfo<T> type) => Replace(path, file =>
    {
        file.Write(JsonSerializer.SerializeToUtf8Bytes(value, type));
        file.WriteByte((byte)'\n');
    });

    /// <summary>Reads a JSON file of a run folder, and refuses one of a newer format.</summary>
    public static T ReadJson<T>(string folder, string name, JsonTypeInfo<T> type, int latestFormat = Format)
    {
        var path = Path.Combine(folder, name);
        if (!File.Exists(path))
        {
            throw new InputException($"{folder} is not a run folder: it has no {name}. Name a folder that `actorcps run` wrote.");
        }

        try
        {
            using var json = JsonDocument.Parse(TextFile.ToUtf8(FileBytes.Read(path), path, out _));
            if (json.RootElement.TryGetProperty("format", out var format) && format.GetInt32() > latestFormat)
            {
                throw new InputException($"{path} has format {format}, and this ActorCps reads up to {latestFormat}. Update ActorCps.");
            }

            return json.Deserialize(type) ?? throw new JsonException("It is empty.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            throw new InputException($"{path} is damaged: {error.Message}");
        }
    }

    /// <summary>Turns a refusal by the disk into an error that says so.</summary>
    public static void Writing(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // .NET reports a file past the size that the system allows as an argument out of range.
            throw new RunFailedException($"Cannot write {path}: {error.Message}", error);
        }
    }
}
