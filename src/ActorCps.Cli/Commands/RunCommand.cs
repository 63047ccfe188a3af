using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class RunCommand
{
    public static Command Create() => Commands.Create(
        "run",
        "Run a scenario, and compare its policies",
        [ScenarioOptions.Name, .. ScenarioOptions.All, .. Session.FolderOptions, .. Session.CommonOptions],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var session = new Session(parsed);
        var scenario = ScenarioOptions.Read(parsed, session.Catalog);
        var folder = session.ChooseFolder(parsed.GetRequiredValue(ScenarioOptions.Name));
        return await session.RunAsync(folder, options => Experiment.RunAsync(scenario, options, cancel));
    }
}
