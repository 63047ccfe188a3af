using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>SCENARIO, and the options that change its keys.</summary>
internal static class ScenarioOptions
{
    public static readonly Argument<string> Name = new("SCENARIO") { Description = "A TOML file, or a preset from `actorcps list`" };

    public static readonly Option<string> Policy = Text("--policy", "a,b", "The policies to compare; hybrid:int4 fixes an encoding");

    public static readonly Option<string> Seed = Text("--seed", "N", "The first seed");

    public static readonly Option<string> Seeds = Text("--seeds", "COUNT", "How many consecutive seeds to run");

    public static readonly Option<string> Rounds = Text("--rounds", "N", "How many rounds to run");

    public static readonly Option<string[]> Set = new("--set")
    {
        HelpName = "key=value",
        Description = "Set any scenario key, such as radio.interval_s=0.5 or faults.0.probability=0.1; may be repeated",
    };

    public static Option[] All => [Policy, Seed, Seeds, Rounds, Set];

    public static Scenario Read(ParseResult parsed, RunOptions options) => Read(parsed, parsed.GetRequiredValue(Name), options);

    public static Scenario Read(ParseResult parsed, string name, RunOptions options)
    {
        var scenario = ScenarioFile.Open(name, options);
        foreach (var assignment in parsed.GetValue(Set) ?? [])
        {
            var origin = $"--set {assignment}";
            if (assignment.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } key, var value])
            {
                throw new InputException($"{origin}: write it as key=value, such as --set rounds=50.");
            }

            scenario = scenario.WithText(key, value, origin);
        }

        (Option<string>, string)[] shortcuts = [(Policy, "policies"), (Seed, "seed"), (Seeds, "seeds"), (Rounds, "rounds")];
        foreach (var (option, key) in shortcuts)
        {
            scenario = parsed.GetValue(option) is { } text ? scenario.WithText(key, text, option.Name) : scenario;
        }

        if (options.Applications.OfType<PeerClients>().FirstOrDefault() is { } clients && scenario.Application != clients.Name)
        {
            throw new InputException($"Clients of your own train in {clients.Name}, and this scenario runs {scenario.Application}.");
        }

        return scenario;
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };
}
