using System.Text;
using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>The results in a sweep's folder, finished or not. Each member reads the folder as it is then.</summary>
public sealed class SweepResults
{
    private readonly SweepFolder folder;

    private SweepResults(SweepFolder folder) => this.folder = folder;

    /// <summary>The varied keys, in the order of each cell's <see cref="SweepCell.Values"/>.</summary>
    public IReadOnlyList<string> Keys => [.. folder.Manifest.Axes.Select(axis => axis.Key)];

    /// <summary>Every combination, with the last key changing fastest.</summary>
    public IEnumerable<SweepCell> Cells => folder.Cells;

    /// <summary>True if the folder is a sweep's, and not a single experiment's.</summary>
    public static bool IsSweep(string folder) => SweepFolder.IsAt(folder);

    /// <summary>Opens a sweep's folder.</summary>
    /// <exception cref="InputException">It is no sweep's folder, or is damaged.</exception>
    public static SweepResults Open(string folder) => new(SweepFolder.Open(folder));

    /// <summary>One warning of each kind that the cells have, with where it holds.</summary>
    public IReadOnlyList<string> ReadWarnings() => [.. SweepTally.WarningsOf(folder)];

    /// <summary>Which policy is best in how many cells, in words.</summary>
    public Verdict ReadVerdict()
    {
        var tally = new SweepTally(folder.Manifest);
        foreach (var cell in Cells)
        {
            tally.Add(cell);
        }

        return tally.ToVerdict();
    }

    /// <summary>The table and the verdict, as the tool prints them, in lines of this many characters.</summary>
    public string ToText(int width = 120) => SweepText.Render(folder, width);

    /// <summary>The warnings, and each cell with its runs, as the tool prints them with <c>--json</c>.</summary>
    public string ToJson()
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true }))
        {
            json.WriteStartObject();
            json.WriteNumber("format", RunFiles.Format);
            json.Texts("warnings", ReadWarnings());
            json.Objects("cells", Cells, cell => WriteCell(json, cell));
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    private void WriteCell(Utf8JsonWriter json, SweepCell cell)
    {
        json.WriteString("cell", cell.Name);
        json.WriteStartObject("values");
        foreach (var (key, value) in Keys.Zip(cell.Values))
        {
            json.WriteString(key, value);
        }

        json.WriteEndObject();
        json.WriteString("status", cell.Status);
        json.WriteString("error", cell.Error);
        json.WriteStartArray("runs");
        foreach (var run in cell.Summary?.Runs ?? [])
        {
            JsonSerializer.Serialize(json, run, ResultWriter.Default.RunSummary);
        }

        json.WriteEndArray();
    }
}
