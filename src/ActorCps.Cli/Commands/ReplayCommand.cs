using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ReplayCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "The folder of a finished run" };

    private static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "Keep the replay's results in this folder",
    };

    public static Command Create() => Commands.Create(
        "replay",
        "Run a folder again in one process, with the same absences, and check its fingerprints",
        [Folder, Out, RunFlags.Overwrite, RunFlags.Trace, Output.Json, RunFlags.Jobs, .. UserCode.All],
        RunAsync);

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancel)
    {
        await using var context = new CommandContext(parsed);
        var folder = parsed.GetRequiredValue(Folder);
        var recorded = Experiment.ReadSummary(folder);
        var replayed = await Experiment.ReplayAsync(folder, context.Options with { Folder = parsed.GetValue(Out) }, cancel);
        context.Progress.Dispose();
        Output.Print(replayed, parsed.GetValue(Output.Json));
        context.Warn(replayed.Warnings);
        bool IsRepeated(RunSummary run) =>
            replayed.Runs.Any(again => (again.Policy, again.Seed, again.Fingerprint) == (run.Policy, run.Seed, run.Fingerprint));
        if (recorded.Runs.FirstOrDefault(run => !IsRepeated(run)) is { } other)
        {
            throw new RunFailedException(
                $"The replay of {other.Policy} on seed {other.Seed} does not have the recorded fingerprint {other.Fingerprint}.");
        }

        Console.Error.WriteLine($"Every fingerprint equals the one in {folder}.");
        return Shell.Done;
    }
}
