using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class EnvCommand
{
    public static Command Create() => Commands.Create(
        "env",
        "Serve a scenario to a learning agent, over the binary protocol on standard input and output",
        [ScenarioOptions.Name, ScenarioOptions.Rounds, ScenarioOptions.Set, .. UserCode.All, AkkaConfig.Option],
        ServeAsync);

    private static async Task<int> ServeAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var scenario = ScenarioOptions.Read(parsed, context.Options);
        await AgentEnvironment.ServeAsync(scenario, Caller.Peer!, context.Options, cancel);
        return Shell.Done;
    }
}
