using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class RunCommand
{
    public static Command Create() => Commands.Create(
        "run",
        "Run a scenario, and compare its policies",
        [ScenarioOptions.Name, .. ScenarioOptions.All, .. RunFlags.ForNewFolder, .. RunFlags.Common],
        (parsed, cancel) => RunAsync(parsed, parsed.GetRequiredValue(ScenarioOptions.Name), cancel));

    public static async Task<int> RunAsync(ParseResult parsed, string name, CancellationToken cancel)
    {
        await using var bench = new Workbench(parsed);
        var scenario = ScenarioOptions.Change(ScenarioFile.Open(name, bench.Catalog), parsed);
        var folder = bench.ChooseFolder(name);
        return await bench.RunAsync(folder, options => Experiment.RunAsync(scenario, options, cancel));
    }
}
