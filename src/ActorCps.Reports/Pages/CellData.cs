using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>The network: a sample of the devices' places, each policy's means by cell over the seeds, and its uploads by SINR.</summary>
internal static class CellData
{
    private static readonly string[] Figures =
        ["x_m", "y_m", "azimuth_deg", "devices", "load", "uploads", "undecoded", "first_attempts", "first_attempt_failures", "handovers"];

    public static void Write(Utf8JsonWriter json, string folder, int devices)
    {
        WritePlaces(json, folder, stride: 1 + ((devices - 1) / PageLimits.MappedDevices));
        json.Objects("cells", TableSums.Of(folder, RunFiles.CellTotals, "cell", Figures).Take(PageLimits.DetailedPolicies), policy =>
        {
            json.WriteString("name", policy.Key);
            WriteRows(json, policy.Value.Take(PageLimits.Cells), (sums, runs) => sums.Select(sum => sum / runs));
        });
        json.Objects("sinr", TableSums.Of(folder, RunFiles.SinrCounts, "sinr_db", ["uploads"]), policy =>
        {
            json.WriteString("name", policy.Key);
            WriteRows(json, policy.Value.Take(PageLimits.Points), (sums, _) => sums);
        });
    }

    private static void WritePlaces(Utf8JsonWriter json, string folder, int stride)
    {
        json.WriteStartArray("places");
        using var rows = new ResultRows(folder, RunFiles.Devices);

        // Beside a run without path loss, a file of that name is the user's own.
        int[] columns = rows.Header.Contains("coupling_gain_db") ? [rows.Column("x_m"), rows.Column("y_m"), rows.Column("cell")] : [];
        for (var row = 0; columns.Length > 0 && rows.Read(); row++)
        {
            if (row % stride == 0 && row / stride < PageLimits.MappedDevices)
            {
                WriteRow(json, columns.Select(column => Math.Round(rows.Number(column), 1)));
            }
        }

        json.WriteEndArray();
    }

    private static void WriteRows(
        Utf8JsonWriter json, IEnumerable<KeyValuePair<double, TableSums>> rows, Func<double[], int, IEnumerable<double>> valuesOf)
    {
        json.WriteStartArray("rows");
        foreach (var (key, sums) in rows)
        {
            WriteRow(json, valuesOf(sums.Values, sums.Rows).Prepend(key));
        }

        json.WriteEndArray();
    }

    private static void WriteRow(Utf8JsonWriter json, IEnumerable<double> values)
    {
        json.WriteStartArray();
        foreach (var value in values)
        {
            json.Value(value);
        }

        json.WriteEndArray();
    }
}
