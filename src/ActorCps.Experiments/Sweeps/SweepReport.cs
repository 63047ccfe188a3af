using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Makes a sweep's sweep.csv and report.html from its cells' folders.</summary>
internal static class SweepReport
{
    public static string Write(SweepFolder folder)
    {
        SweepCsv.Write(folder);
        return Page.Save(folder.Root, json => WriteData(json, folder));
    }

    public static void WriteData(Utf8JsonWriter json, SweepFolder folder)
    {
        var manifest = folder.Manifest;
        var tally = new SweepTally(manifest);
        var finished = 0;
        json.WriteString("kind", "sweep");
        json.WriteStartArray("cells");
        foreach (var cell in folder.Cells)
        {
            var (comparison, best) = tally.Add(cell);
            finished += cell.Status == "unfinished" ? 0 : 1;
            if (json.BytesCommitted + json.BytesPending < PageLimits.SweepBytes)
            {
                WriteCell(json, cell, comparison, best);
            }
        }

        json.WriteEndArray();
        json.WriteNumber("cellCount", manifest.CellCount);
        json.WriteBoolean("complete", finished == manifest.CellCount);
        json.Texts("keys", manifest.Axes.Select(axis => axis.Key));
        var verdict = tally.ToVerdict();
        json.WriteString("headline", verdict.Headline);
        json.Texts("findings", verdict.Findings);
        if (tally.First is { } first)
        {
            json.Subject(first);
            json.WriteString("basis", Verdict.Basis(first));
        }

        json.Provenance(folder.Root, manifest.Version, manifest.Command);
    }

    private static void WriteCell(Utf8JsonWriter json, SweepCell cell, Comparison? comparison, string best)
    {
        json.WriteStartObject();
        json.WriteString("name", cell.Name);
        json.Texts("values", cell.Values);
        json.WriteString("best", best);
        json.Objects("policies", comparison?.Policies ?? [], policy =>
        {
            json.WriteString("name", policy.Name);
            json.WriteBoolean("bound", policy.Bound);
            json.Objects("measures", [policy.Goal, .. comparison!.Summary.Targets.Select((_, target) => policy.RoundsTo(target))], sample =>
            {
                json.Estimate(sample.Estimate);
                json.WriteString("text", sample == policy.Goal ? ComparisonTable.Goal(sample) : ComparisonTable.Rounds(sample));
            });
        });
        json.WriteEndObject();
    }
}
