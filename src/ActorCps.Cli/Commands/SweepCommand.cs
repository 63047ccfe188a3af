using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class SweepCommand
{
    private static readonly Option<string[]> Vary = new("--vary")
    {
        HelpName = "key=a,b,c",
        Description = "A scenario key and its values, such as faults.0.probability=0,0.2,0.4; repeat it for every combination",
        Required = true,
    };

    public static Command Create() => Commands.Create(
        "sweep",
        "Run a scenario for every combination of some keys' values",
        [ScenarioOptions.Name, Vary, .. ScenarioOptions.All, .. RunFlags.ForNewFolder, .. RunFlags.Common, .. PeerCode.OfCaller],
        StartAsync);

    /// <summary>
    /// Runs what writes a sweep's folder, and prints its cells. If one failed, so does the command, once the rest are done.
    /// </summary>
    public static async Task<int> RunAsync(
        CommandContext context, ParseResult parsed, string folder, Func<RunOptions, Task<IEnumerable<SweepCell>>> run)
    {
        var cells = await context.WriteAsync(folder, run);
        var sweep = SweepResults.Open(folder);
        Print(sweep, parsed.GetValue(Output.Json));
        context.Warn(sweep.ReadWarnings());
        CommandContext.PointTo(folder);
        var failed = cells.Count(cell => cell.Error is not null);
        if (failed > 0)
        {
            throw new RunFailedException($"{Wording.Count(failed, "cell")} failed. The results of the others are kept.");
        }

        return Shell.Done;
    }

    public static void Print(SweepResults sweep, bool json) => Output.Print(sweep.ToJson, sweep.ToText, json);

    private static async Task<int> StartAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var scenario = ScenarioOptions.Read(parsed, context.Options);
        var folder = context.ChooseFolder(parsed.GetRequiredValue(ScenarioOptions.Name));
        return await RunAsync(context, parsed, folder, options => Sweep.RunAsync(scenario, parsed.GetRequiredValue(Vary), options, cancel));
    }
}
