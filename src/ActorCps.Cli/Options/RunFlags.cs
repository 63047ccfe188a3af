using System.CommandLine;

namespace ActorCps.Cli;

/// <summary>The options that say how to run, and where to write. None changes a result.</summary>
internal static class RunFlags
{
    public static readonly Option<string> Out = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder for the results [default: runs/NAME-TIME]",
    };

    public static readonly Option<bool> Overwrite = new("--overwrite", "--force")
    {
        Description = "Replace the results that the folder holds",
    };

    public static readonly Option<bool> Resume = new("--resume")
    {
        Description = "Go on if the folder holds this experiment unfinished, and succeed at once if it is finished",
    };

    public static readonly Option<bool> Trace = new("--trace") { Description = "Write offers.csv, a row for every offer" };

    public static readonly Option<int?> Jobs = new("--jobs")
    {
        HelpName = "N",
        Description = "How many runs go on at once; on a worker, on that worker [default: one a core]",
    };

    public static readonly Option<bool> Realtime = new("--realtime") { Description = "Pace the rounds to the wall clock" };

    public static readonly Option<bool> Watch = new("--watch")
    {
        Description = "Serve the report live on this machine while the run goes on",
    };

    public static readonly Option<bool> AllowChangedCode = new("--allow-changed-code")
    {
        Description = "Go on although a plug-in or a policy program has changed; the summary will warn of it",
    };

    /// <summary>The options of a command that starts new results.</summary>
    public static Option[] ForNewFolder => [Out, Overwrite, Resume, AllowChangedCode, Trace];

    /// <summary>The options that say where the runs go.</summary>
    public static Option[] Placing => [Jobs, .. ClusterFlags.All, AkkaConfig.Option];

    /// <summary>The options of every command that runs scenarios.</summary>
    public static Option[] Common => [Output.Json, Realtime, Watch, .. UserCode.All, .. Placing];

    public static int? ReadJobs(ParseResult parsed)
    {
        if (parsed.GetValue(Jobs) < 1)
        {
            throw new InputException("--jobs must be at least 1.");
        }

        return parsed.GetValue(Jobs);
    }
}
