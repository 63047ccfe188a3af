using System.CommandLine;
using ActorCps.Experiments;

namespace ActorCps.Cli;

internal static class ReportCommand
{
    private static readonly Argument<string> Folder = new("DIR") { Description = "The folder of a run or a sweep, finished or not" };

    public static Command Create() =>
        Commands.Create("report", "Make a folder's report.html again, and print its comparison", [Folder, Output.Json], Run);

    private static void Run(ParseResult parsed)
    {
        var folder = parsed.GetRequiredValue(Folder);
        var path = RunReport.Write(folder);
        if (SweepFolder.IsAt(folder))
        {
            SweepCommand.Print(SweepFolder.Open(folder), parsed.GetValue(Output.Json));
        }
        else
        {
            Output.Print(Experiment.ReadSummary(folder), parsed.GetValue(Output.Json));
        }

        Console.Error.WriteLine($"The report is {path}");
    }
}
