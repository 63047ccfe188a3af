using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>Who was granted when, and what was on offer: the first seed's grant map and sample of offers.</summary>
internal static class GrantData
{
    public static void Write(Utf8JsonWriter json, string folder)
    {
        using var grants = new ResultRows(folder, RunFiles.GrantMap);
        Copy(json, "grants", grants, PageLimits.Points, ["round"], "counts");
        using var offers = new ResultRows(folder, RunFiles.OfferSample);
        Copy(json, "offers", offers, PageLimits.Offers, ["round", "gain", "utility", "granted"], "outcome");
    }

    /// <summary>For each policy, its name, its seed and its rows as arrays: the numbers, then the text.</summary>
    public static void Copy(Utf8JsonWriter json, string name, ResultRows rows, int mostRows, string[] numbers, string text)
    {
        var policy = rows.Column("policy");
        var seed = rows.Column("seed");
        var last = rows.Column(text);
        var columns = new int[numbers.Length];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = rows.Column(numbers[i]);
        }

        json.WriteStartArray(name);
        var more = rows.Read();
        for (var policies = 0; more && policies < PageLimits.DetailedPolicies; policies++)
        {
            var written = rows[policy].ToArray();
            json.WriteStartObject();
            json.WriteString("name", rows.Text(policy));
            json.WriteNumber("seed", (int)rows.Number(seed));
            json.WriteStartArray("rows");
            for (var count = 0; more && rows[policy].SequenceEqual(written); more = rows.Read())
            {
                if (count++ < mostRows)
                {
                    CopyRow(json, rows, columns, last);
                }
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void CopyRow(Utf8JsonWriter json, ResultRows rows, int[] numbers, int text)
    {
        json.WriteStartArray();
        foreach (var column in numbers)
        {
            json.Value(rows.Number(column));
        }

        json.WriteStringValue(rows[text]);
        json.WriteEndArray();
    }
}
