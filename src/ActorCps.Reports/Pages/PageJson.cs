using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>
/// Writes a page's data. It is written by hand because the report follows every run, and warming up the serializer
/// would take longer than all the rest. The writer escapes &lt;, so no name can close the script element around the data.
/// </summary>
internal static class PageJson
{
    /// <summary>Seven digits are more than a chart shows; null stands for a value that is not finite.</summary>
    public static void Value(this Utf8JsonWriter json, double value)
    {
        if (!double.IsFinite(value))
        {
            json.WriteNullValue();
        }
        else if (float.IsNormal((float)value))
        {
            json.WriteNumberValue((float)value);
        }
        else
        {
            json.WriteNumberValue(value);
        }
    }

    public static void Value(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        json.Value(value ?? double.NaN);
    }

    public static void Values(this Utf8JsonWriter json, string name, ReadOnlySpan<double> values)
    {
        json.WriteStartArray(name);
        foreach (var value in values)
        {
            json.Value(value);
        }

        json.WriteEndArray();
    }

    public static void Estimate(this Utf8JsonWriter json, Estimate? estimate)
    {
        json.Value("mean", estimate?.Mean);
        json.Value("low", estimate?.Low);
        json.Value("high", estimate?.High);
    }

    public static void Table(this Utf8JsonWriter json, string name, TextTable table)
    {
        json.WriteStartObject(name);
        json.WriteNumber("keys", table.Keys);
        json.Objects("columns", table.Columns, cells => json.Texts("cells", cells));
        json.WriteEndObject();
    }

    /// <summary>What was run, and what it is judged by.</summary>
    public static void Subject(this Utf8JsonWriter json, Comparison comparison)
    {
        var summary = comparison.Summary;
        json.WriteString("application", summary.Application);
        json.WriteNumber("devices", summary.Devices);
        json.WriteNumber("seeds", comparison.Seeds);
        json.WriteStartObject("goal");
        json.WriteString("name", summary.Goal.Name);
        json.WriteString("unit", summary.Goal.Unit);
        json.WriteString("label", comparison.GoalLabel);
        json.WriteBoolean("lowerIsBetter", summary.Goal.LowerIsBetter);
        json.WriteBoolean("converges", summary.Goal.Converges);
        json.WriteEndObject();
        json.Values("targets", [.. summary.Targets]);
    }

    /// <summary>The settings as resolved, the version, and the command that repeats the work.</summary>
    public static void Provenance(this Utf8JsonWriter json, string folder, string version, string command)
    {
        var path = Path.Combine(folder, RunFiles.Scenario);
        var scenario = File.Exists(path) ? File.ReadAllText(path) : "";
        json.WriteString("scenario", scenario.Length > PageLimits.ScenarioLetters ? "# Too long to show: see scenario.toml." : scenario);
        json.WriteString("version", version);
        json.WriteString("command", command);
    }
}
