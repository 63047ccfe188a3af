using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ReproduceCommand
{
    private static readonly Option<bool> Quick = new("--quick")
    {
        Description = "Run 5 seeds instead of 20, and fewer rounds",
    };

    public static Command Create() => Commands.Create(
        "reproduce",
        "Run the paper's four experiments, and test each of its claims",
        [Quick, RunFlags.Out, RunFlags.Overwrite, Output.Json, .. RunFlags.Placing],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var folder = context.ChooseFolder("reproduce");
        var reproduction = await Reproduction.RunAsync(context.Options with { Folder = folder }, parsed.GetValue(Quick), cancel);
        context.Progress.Dispose();
        Console.WriteLine(parsed.GetValue(Output.Json) ? reproduction.ToJson() : reproduction.ToText(Output.Width).TrimEnd());
        Console.Error.WriteLine($"Results are in {folder}, with a report.html for each experiment");
        return Shell.Done;
    }
}
