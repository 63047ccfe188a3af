using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ListCommand
{
    public static Command Create() => Commands.Create(
        "list", "List the presets, policies, channels and kinds of fault", [Output.Json, UserCode.Plugin, UserCode.PolicyCommand], Run);

    private static void Run(ParseResult parsed)
    {
        using var code = new UserCode(parsed);
        var catalog = code.Catalog;
        (string Heading, IEnumerable<(string Name, string Text)> Items)[] sections =
        [
            ("Presets", ScenarioFile.Presets(code.Options)),
            ("Policies", catalog.Policies.Select(item => (item.Name, item.Summary))),
            ("Encodings", catalog.Applications
                .Where(item => item.Encodings.Count > 1)
                .Select(item => (item.Name, string.Join(", ", item.Encodings)))),
            ("Channels", catalog.Channels.Select(item => (item.Name, item.Summary))),
            ("Faults", catalog.FaultKinds.Select(item => (item.Name, item.Summary))),
        ];
        if (parsed.GetValue(Output.Json))
        {
            Output.PrintJson(json => Array.ForEach(sections, section =>
            {
                json.WriteStartObject(section.Heading.ToLowerInvariant());
                section.Items.ToList().ForEach(item => json.WriteString(item.Name, item.Text));
                json.WriteEndObject();
            }));
            return;
        }

        foreach (var (heading, items) in sections.Where(section => section.Items.Any()))
        {
            Output.PrintList(heading, items);
            Console.WriteLine();
        }

        Console.WriteLine("`actorcps init PRESET` prints a scenario with every key.");
    }
}
