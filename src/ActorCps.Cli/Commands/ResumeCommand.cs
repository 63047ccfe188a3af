using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ResumeCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "The folder of a run or a sweep that was cut short" };

    public static Command Create() => Commands.Create(
        "resume",
        "Go on from the last checkpoints, to the same results",
        [Folder, RunFlags.AllowChangedCode, .. RunFlags.Common],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var folder = parsed.GetRequiredValue(Folder);
        return await (SweepResults.IsSweep(folder)
            ? SweepCommand.RunAsync(context, parsed, folder, options => Sweep.ResumeAsync(folder, options, cancel))
            : context.RunAsync(folder, options => Experiment.ResumeAsync(folder, options, cancel)));
    }
}
