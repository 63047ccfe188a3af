using System.CommandLine;
using ActorCps.Data;

namespace ActorCps.Cli;

internal static class DataCommand
{
    private static readonly Argument<string> Name = new("NAME") { Description = "mnist or fashion-mnist" };

    private static readonly Option<string[]> From = new("--from")
    {
        HelpName = "URL",
        Description = "A mirror to use in place of the usual ones: a folder that holds the four .gz files; may be repeated",
    };

    public static Command Create() => new("data", "Get the data sets that the learning presets use")
    {
        Commands.Create(
            "fetch", "Download a data set into $ACTORCPS_DATA, or else your cache folder", [Name, From, Output.Json], FetchAsync),
    };

    private static async Task<int> FetchAsync(ParseResult parsed, CancellationToken cancel)
    {
        using var progress = new ProgressLine();
        var set = new DataDownload(parsed.GetRequiredValue(Name))
        {
            Mirrors = parsed.GetValue(From) ?? [],
            OnProgress = (bytes, total) => progress.Show((double?)bytes / total ?? 0, () => $"{bytes / 1e6:0.0} MB"),
            OnNote = ProgressLine.Note,
        };
        var (folder, downloaded) = await set.FetchAsync(cancel);
        progress.Dispose();
        if (parsed.GetValue(Output.Json))
        {
            Output.PrintJson(json =>
            {
                json.WriteString("folder", folder);
                json.WriteNumber("downloaded", downloaded);
                json.WriteString("credit", set.Credit);
            });
        }
        else
        {
            Console.WriteLine($"{set.Credit}, is {(downloaded > 0 ? "now" : "already")} in {folder}");
        }

        return Shell.Done;
    }
}
