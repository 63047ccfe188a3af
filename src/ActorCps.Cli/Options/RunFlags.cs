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

    public static readonly Option<bool> Trace = new("--trace") { Description = "Write offers.csv, a row for every offer" };

    public static readonly Option<int?> Jobs = new("--jobs")
    {
        HelpName = "N",
        Description = "How many runs go on at once [default: one a core]",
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
    public static Option[] ForNewFolder => [Out, Overwrite, Trace];

    /// <summary>The options of every command that runs scenarios.</summary>
    public static Option[] Common => [Output.Json, Jobs, Realtime, Watch, .. UserCode.All, .. ClusterFlags.All, AkkaConfig.Option];
}
