using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class RunCommand
{
    public static Command Create() => Commands.Create(
        "run",
        "Run a scenario, and compare its policies",
        [ScenarioOptions.Name, .. ScenarioOptions.All, .. RunFlags.ForNewFolder, .. RunFlags.Common, .. PeerCode.OfCaller],
        (parsed, cancel) => RunAsync(parsed, parsed.GetRequiredValue(ScenarioOptions.Name), cancel));

    public static async Task<int> RunAsync(ParseResult parsed, string name, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var scenario = ScenarioOptions.Read(parsed, name, context.Options);
        var folder = context.ChooseFolder(name);
        return await context.RunAsync(folder, options => Experiment.RunAsync(scenario, options, cancel));
    }
}
