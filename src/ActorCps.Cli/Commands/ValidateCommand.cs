using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ValidateCommand
{
    public static Command Create() => Commands.Create(
        "validate",
        "Check a scenario and its data without running it",
        [ScenarioOptions.Name, .. ScenarioOptions.All, Output.Json, .. UserCode.All],
        Run);

    private static void Run(ParseResult parsed)
    {
        using var code = new UserCode(parsed);
        var check = Experiment.Validate(ScenarioOptions.Read(parsed, code.Options), code.Options, Shell.Interruption);
        (string Name, int Count)[] sizes =
        [
            ("devices", check.Devices), ("rounds", check.Rounds), ("blocks_budget", check.BlocksBudget), ("seeds", check.Seeds),
            ("faults", check.Resolved.Faults.Count), .. check.Cells > 1 ? [("cells", check.Cells)] : Array.Empty<(string, int)>(),
        ];
        if (parsed.GetValue(Output.Json))
        {
            Output.PrintJson(json =>
            {
                json.WriteString("application", check.Resolved.Application);
                Array.ForEach(sizes, size => json.WriteNumber(size.Name, size.Count));
                json.WriteTexts("inputs", check.Inputs);
                json.WriteTexts("warnings", check.Warnings);
            });
            return;
        }

        Output.PrintList(
            $"{parsed.GetValue(ScenarioOptions.Name)} is valid.",
            [
                ("application", check.Resolved.Application),
                ("policies", string.Join(", ", check.Policies)),
                .. sizes.Select(size => (size.Name, Wording.Number(size.Count))),
                .. check.Inputs.Select(input => ("input", input)),
                .. check.Warnings.Select(warning => ("warning", warning)),
            ]);
    }
}
