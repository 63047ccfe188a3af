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
        IEnumerable<string> warnings;
        if (SweepResults.IsSweep(folder))
        {
            var sweep = SweepResults.Open(folder);
            SweepCommand.Print(sweep, parsed.GetValue(Output.Json));
            warnings = sweep.ReadWarnings();
        }
        else
        {
            var summary = Experiment.ReadSummary(folder);
            Output.Print(summary, parsed.GetValue(Output.Json));
            warnings = summary.Warnings;
        }

        foreach (var warning in warnings)
        {
            Console.Error.WriteLine(Output.Warning(warning));
        }

        Console.Error.WriteLine($"The report is {path}");
    }
}
