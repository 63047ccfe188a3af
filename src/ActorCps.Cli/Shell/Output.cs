using System.CommandLine;
using System.Text.Json;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>What goes to standard output.</summary>
internal static class Output
{
    private const int CallersWidth = 120;

    public static readonly Option<bool> Json = new("--json") { Description = "Print one JSON document instead of text" };

    public static int TerminalWidth => Console.WindowWidth is > 20 and var width ? width : 80;

    /// <summary>The width to lay text out for; a pipe sets no limit.</summary>
    public static int Width => Console.IsOutputRedirected ? 200 : TerminalWidth;

    public static void Print(ExperimentSummary summary, bool json) =>
        Print(summary.ToJson, width => new Comparison(summary).ToText(width), json);

    /// <summary>Prints results in one of their two forms. A calling program gets both.</summary>
    public static void Print(Func<string> toJson, Func<int, string> toText, bool json)
    {
        if (Caller.Peer is null)
        {
            Console.WriteLine(json ? toJson() : toText(Width).TrimEnd());
            return;
        }

        Caller.Keep("json", toJson());
        Caller.Keep("text", toText(CallersWidth).TrimEnd());
    }

    public static string Warning(string text) => $"warning: {text}";

    public static void PrintJson(Action<Utf8JsonWriter> properties)
    {
        using var stream = Console.OpenStandardOutput();
        using (var writer = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true }))
        {
            writer.WriteStartObject();
            properties(writer);
            writer.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>Prints a heading and two aligned columns.</summary>
    public static void PrintList(string heading, IEnumerable<(string Name, string Text)> items)
    {
        var rows = items.ToList();
        var width = rows.Max(row => row.Name.Length);
        Console.WriteLine(heading);
        rows.ForEach(row => Console.WriteLine($"  {row.Name.PadRight(width)}  {row.Text}"));
    }
}
