using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Makes the report.html of a run or a sweep: one file that works offline.</summary>
public static class RunReport
{
    /// <summary>
    /// Writes the report of a run or a sweep from the folder's files alone, and returns its path. It need not have finished.
    /// </summary>
    /// <exception cref="InputException">The folder holds no results, or one of its files is damaged.</exception>
    public static string Write(string folder) =>
        SweepFolder.IsAt(folder) ? SweepPage.Write(SweepFolder.Open(folder)) : Write(folder, SummaryFile.ReadChecked(folder));

    /// <summary>The same, for a caller that has just written summary.json.</summary>
    internal static string Write(string folder, ExperimentSummary summary) => Page.Save(folder, json => WriteData(json, folder, summary));

    /// <summary>The page's data for the folder as it is now.</summary>
    internal static void WriteData(Utf8JsonWriter json, string folder)
    {
        if (SweepFolder.IsAt(folder))
        {
            SweepPage.WriteData(json, SweepFolder.Open(folder));
        }
        else
        {
            WriteData(json, folder, SummaryFile.ReadChecked(folder));
        }
    }

    private static void WriteData(Utf8JsonWriter json, string folder, ExperimentSummary summary)
    {
        var comparison = new Comparison(summary);
        var verdict = Verdict.Of(comparison);
        json.WriteString("kind", "run");
        json.WriteBoolean("complete", summary.Complete);
        json.Subject(comparison);
        json.WriteString("headline", verdict.Headline);
        json.Texts("findings", verdict.Findings);
        json.Texts("inputs", summary.Inputs);
        json.Texts("warnings", summary.Warnings);
        json.WriteString("basis", Verdict.Basis(comparison));
        json.Table("outcome", ComparisonTable.Outcome(comparison));
        json.Table("network", ComparisonTable.Network(comparison));
        if (summary.Goal.Converges && ComparisonTable.Costs(comparison) is { } costs)
        {
            json.Table("costs", costs);
        }

        json.Value("intervalS", summary.IntervalS ?? double.NaN);
        json.Objects("policies", comparison.Policies, policy =>
        {
            json.WriteString("name", policy.Name);
            json.WriteBoolean("bound", policy.Bound);
        });
        json.WriteString("leader", comparison.OnGoal.Leader?.Name);
        json.Objects("margins", comparison.OnGoal.Margins, margin =>
        {
            json.WriteString("name", margin.Rival);
            json.Estimate(margin.Difference);
        });

        TimelineData.WriteFaults(json, folder, step: RoundCurves.Write(json, folder, summary));
        TimelineData.WriteEvents(json, folder);
        GrantData.Write(json, folder);
        json.WriteString("grantOrder", summary.GrantMapOrder);
        if (summary.LoopLevel is { } level)
        {
            LoopData.Write(json, folder, level);
        }

        if (File.Exists(Path.Combine(folder, RunFiles.CellTotals)))
        {
            CellData.Write(json, folder, summary.Devices);
        }

        // Devices that a lost node took with it are no part of the scenario, so only a replay meets them again.
        var hasAbsences = File.Exists(Path.Combine(folder, RunFiles.Absences));
        json.Provenance(folder, summary.Version, hasAbsences ? summary.Command.Replace("run scenario.toml", "replay .") : summary.Command);
        json.WriteNumber("runCount", summary.Runs.Count);
        json.Objects("runs", summary.Runs.Take(PageLimits.Fingerprints), run =>
        {
            json.WriteString("policy", run.Policy);
            json.WriteNumber("seed", run.Seed);
            json.WriteNumber("rounds", run.Rounds);
            json.WriteString("status", run.Status);
            json.WriteString("fingerprint", run.Fingerprint);
        });
    }
}
