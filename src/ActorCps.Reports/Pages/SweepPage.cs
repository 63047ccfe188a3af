using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Makes a sweep's sweep.csv and report.html from its cells' folders.</summary>
internal static class SweepPage
{
    /// <summary>A finished cell takes more than 150 bytes of the page.</summary>
    private const int MostCellsShown = PageLimits.SweepBytes / 150;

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
        var formats = FormatsOf(folder);
        foreach (var cell in folder.Cells)
        {
            var (comparison, best) = tally.Add(cell);
            finished += cell.Status == "unfinished" ? 0 : 1;
            if (json.BytesCommitted + json.BytesPending < PageLimits.SweepBytes)
            {
                WriteCell(json, cell, comparison, best, formats);
            }
        }

        json.WriteEndArray();
        json.WriteNumber("cellCount", manifest.CellCount);
        json.WriteBoolean("complete", finished == manifest.CellCount);
        json.Texts("keys", manifest.Axes.Select(axis => axis.Key));
        var verdict = tally.ToVerdict();
        json.WriteString("headline", verdict.Headline);
        json.Texts("findings", verdict.Findings);
        json.Texts("inputs", tally.Inputs);
        json.Texts("warnings", tally.Warnings);
        if (tally.First is { } first)
        {
            json.Subject(first);
            json.WriteString("basis", Verdict.Basis(first));
        }

        json.Provenance(folder.Root, manifest.Version, manifest.Command);
    }

    /// <summary>The goal, and then the rounds to each target.</summary>
    private static Sample[] Measures(Comparison comparison, PolicyResult policy) =>
        [policy.Goal, .. comparison.Summary.Targets.Select((_, target) => policy.RoundsTo(target))];

    /// <summary>One precision for each measure, whichever cell and policy it is of.</summary>
    private static List<ColumnFormat> FormatsOf(SweepFolder folder)
    {
        List<ColumnFormat> formats = [];
        foreach (var cell in folder.Cells.Take(MostCellsShown).Where(cell => cell.Status == "finished"))
        {
            var comparison = new Comparison(cell.Summary!);
            foreach (var (measure, sample) in comparison.Policies.SelectMany(policy => Measures(comparison, policy).Index()))
            {
                if (measure == formats.Count)
                {
                    formats.Add(new ColumnFormat());
                }

                formats[measure].Include(sample.Estimate);
            }
        }

        return formats;
    }

    private static void WriteCell(Utf8JsonWriter json, SweepCell cell, Comparison? comparison, string best, List<ColumnFormat> formats)
    {
        json.WriteStartObject();
        json.WriteString("name", cell.Name);
        json.Texts("values", cell.Values);
        json.WriteString("best", best);
        json.Objects("policies", comparison?.Policies ?? [], policy =>
        {
            json.WriteString("name", policy.Name);
            json.WriteBoolean("bound", policy.Bound);
            json.Objects("measures", Measures(comparison!, policy).Index(), measure =>
            {
                // On a live page, a cell may have finished since the formats were chosen.
                var (index, sample) = measure;
                var format = formats.ElementAtOrDefault(index) ?? ColumnFormat.For([sample.Estimate]);
                json.Estimate(sample.Estimate);
                json.WriteString("text", index == 0 ? ComparisonTable.Goal(sample, format) : ComparisonTable.Rounds(sample, format));
            });
        });
        json.WriteEndObject();
    }
}
