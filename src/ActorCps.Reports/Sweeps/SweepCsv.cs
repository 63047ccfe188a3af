using System.Globalization;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>sweep.csv: a row a run, and for a cell that is not finished one more row that says so.</summary>
internal static class SweepCsv
{
    private static readonly (string Name, Func<RunSummary, object?> Value)[] Columns =
    [
        ("policy", run => run.Policy),
        ("seed", run => run.Seed),
        ("status", run => run.Status),
        ("rounds", run => run.Rounds),
        ("fingerprint", run => run.Fingerprint),
        ("bound", run => run.Bound ? 1 : 0),
        ("goal_mean", run => run.GoalMean),
        ("goal_final", run => run.GoalFinal),
        ("goal_mean_without_faults", run => run.WithoutFaults?.GoalMean),
        ("goal_final_without_faults", run => run.WithoutFaults?.GoalFinal),
        ("delivered_mean", run => run.DeliveredMean),
        ("utility_mean", run => run.UtilityMean),
        ("bits_mean", run => run.BitsMean),
        ("energy_mean_j", run => run.EnergyMeanJ),
        ("fairness", run => run.Fairness),
        ("age_mean", run => run.AgeMean),
        ("starved", run => run.Starved),
        ("faults", run => run.Faults),
    ];

    public static void Write(SweepFolder folder) => RunFiles.Replace(Path.Combine(folder.Root, SweepFolder.TableFile), file =>
    {
        using var writer = new StreamWriter(file, leaveOpen: true);
        void Row(IEnumerable<object?> cells) => writer.Write(string.Join(',', cells.Select(Text)) + "\n");

        // A varied key that is also a column of results, such as rounds, would give two columns one name.
        var keys = folder.Manifest.Axes.Select(
            axis => Array.Exists(Columns, column => column.Name == axis.Key) ? $"set_{axis.Key}" : axis.Key);
        var targets = folder.Cells.FirstOrDefault(cell => cell.Summary is not null)?.Summary!.Targets ?? [];
        Row(["cell", .. keys, .. Columns.Select(column => column.Name), .. targets.Select(target => $"rounds_to_{Text(target)}"), "error"]);
        foreach (var cell in folder.Cells)
        {
            foreach (var run in cell.Summary?.Runs ?? [])
            {
                var rounds = targets.Select((_, i) => (object?)run.RoundsToTarget.ElementAtOrDefault(i));
                Row([cell.Name, .. cell.Values, .. Columns.Select(column => column.Value(run)), .. rounds, null]);
            }

            if (cell.Status != "finished")
            {
                var status = Columns.Select(column => column.Name == "status" ? cell.Status : null);
                Row([cell.Name, .. cell.Values, .. status, .. new object?[targets.Count], cell.Error?.ReplaceLineEndings(" ")]);
            }
        }
    });

    private static string Text(object? value) => CsvText.Escape(Convert.ToString(value, CultureInfo.InvariantCulture) ?? "");
}
