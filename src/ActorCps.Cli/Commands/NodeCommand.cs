using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class NodeCommand
{
    private static readonly Argument<string> Scenario = new("SCENARIO")
    {
        Description = "What an operator runs, with the options of `run`; other nodes get it from the operator",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private static readonly Option<bool> Once = new("--once")
    {
        Description = "Exit when the operator has finished, instead of waiting for the next",
    };

    private static Option[] OperatorOptions =>
        [.. ScenarioOptions.All, .. RunFlags.ForNewFolder, ClusterFlags.Nodes, ClusterFlags.Workers, ClusterFlags.Spread];

    public static Command Create() => Commands.Create(
        "node",
        "Be one member of a cluster; the default role is devices",
        [
            Scenario,
            .. ClusterFlags.All.Union([Once, ClusterFlags.Supervised, PeerCode.CallersPolicy])
                .Union(RunFlags.Common).Union(OperatorOptions),
        ],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        if (ClusterFlags.NameOperator(parsed))
        {
            return await RunCommand.RunAsync(parsed, parsed.GetValue(Scenario) ?? throw new InputException(
                "An operator runs a scenario. Name one, as in: "
                + "actorcps node --roles operator,base-station --listen 127.0.0.1:2552 federated"), cancel);
        }

        bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
        if ((parsed.GetValue(Scenario) ?? OperatorOptions.FirstOrDefault(IsGiven)?.Name) is { } misplaced)
        {
            throw new InputException($"'{misplaced}' is for the operator. Add it to --roles, or leave '{misplaced}' out.");
        }

        Shell.HandsOver = true;
        var isSupervised = parsed.GetValue(ClusterFlags.Supervised);
        Shell.IgnoresCtrlC = isSupervised;
        if (isSupervised)
        {
            LocalWorkers.EndWithParent();

            // The parent's standard output is for its results.
            Console.SetOut(Console.Error);
        }

        using var code = new UserCode(parsed);
        var node = ClusterFlags.ReadNode(parsed) with { Jobs = RunFlags.ReadJobs(parsed) };
        await Worker.ServeAsync(isSupervised ? node with { OnNote = null } : node, code.Options, parsed.GetValue(Once), cancel);
        return Shell.Done;
    }
}
