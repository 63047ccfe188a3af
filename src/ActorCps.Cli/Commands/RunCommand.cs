using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class RunCommand
{
    public static Command Create() => Commands.Create(
        "run",
        "Run a scenario, and compare its policies",
        [ScenarioOptions.Name, .. ScenarioOptions.All, .. Session.FolderOptions, .. Session.CommonOptions],
        (parsed, cancel) => RunAsync(parsed, parsed.GetRequiredValue(ScenarioOptions.Name), cancel));

    public static async Task<int> RunAsync(ParseResult parsed, string name, CancellationToken cancel)
    {
        await using var session = new Session(parsed);
        var scenario = ScenarioOptions.Change(ScenarioFile.Open(name, session.Catalog), parsed);
        var folder = session.ChooseFolder(name);
        return await session.RunAsync(folder, options => Experiment.RunAsync(scenario, options, cancel));
    }
}
