using System.CommandLine;
using System.Globalization;
using ActorCps.Experiments;

namespace ActorCps.Cli;

/// <summary>All that a command needs to run scenarios: the user's code, a host, a folder and a progress bar.</summary>
internal sealed class CommandContext : IAsyncDisposable
{
    /// <summary>The host of a command with no cluster and no Akka settings. Asking for it starts it.</summary>
    public static readonly Lazy<RunHost> PlainHost = new(() => RunHost.Local());

    private readonly ParseResult parsed;
    private readonly HashSet<string> said = [];
    private readonly LocalWorkers workers = new();
    private readonly RunHost? cluster;
    private RoundProgress? latest;

    public CommandContext(ParseResult parsed)
    {
        this.parsed = parsed;
        if (parsed.GetValue(RunFlags.Resume) && parsed.GetValue(RunFlags.Out) is null)
        {
            throw new InputException("--resume goes on in the folder that --out names. Give --out.");
        }

        // In one process, Akka starts while the input is read. A cluster starts only once the input is found sound.
        var local = ClusterFlags.AreGiven(parsed) ? null : StartLocal(AkkaConfig.Read(parsed));
        Code = new UserCode(parsed);
        cluster = local is null ? PlanCluster() : null;
        Options = Code.Options with
        {
            Overwrite = parsed.GetValue(RunFlags.Overwrite),
            Trace = parsed.GetValue(RunFlags.Trace),
            Resume = parsed.GetValue(RunFlags.Resume),
            Jobs = ClusterFlags.NameDevices(parsed) ? null : RunFlags.ReadJobs(parsed),
            Realtime = parsed.GetValue(RunFlags.Realtime),
            AllowChangedCode = parsed.GetValue(RunFlags.AllowChangedCode),
            Host = local ?? cluster,
            OnNotice = Say,
            OnBusy = Progress.ShowBusy,
            OnRound = ShowRound,
        };
    }

    public UserCode Code { get; }

    public RunOptions Options { get; }

    public ProgressLine Progress { get; } = new();

    /// <summary>The folder that --out names, or a new one under runs/.</summary>
    public string ChooseFolder(string name)
    {
        // The process id keeps apart runs that a script starts in the same second.
        var unique = string.Create(CultureInfo.InvariantCulture, $"{DateTime.Now:yyyyMMdd-HHmmss}-{Environment.ProcessId}");
        return parsed.GetValue(RunFlags.Out) switch
        {
            null => Path.Combine("runs", $"{Path.GetFileNameWithoutExtension(name)}-{unique}"),
            var folder when !string.IsNullOrWhiteSpace(folder) => folder,
            _ => throw new InputException("--out is empty. Name a folder."),
        };
    }

    public static void PointTo(string folder)
    {
        if (Caller.Peer is null)
        {
            Console.Error.WriteLine($"Results are in {folder}; open {Path.Combine(folder, "report.html")}");
        }
    }

    /// <summary>Runs what writes a run folder, and prints the summary.</summary>
    public async Task<int> RunAsync(string folder, Func<RunOptions, Task<ExperimentSummary>> run)
    {
        var summary = await WriteAsync(folder, run);
        Output.Print(summary, parsed.GetValue(Output.Json));
        Warn(summary.Warnings);
        PointTo(folder);
        return Shell.Done;
    }

    /// <summary>Prints those warnings that the user has not seen yet.</summary>
    public void Warn(IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            Say(new(NoticeKind.Warning, warning));
        }
    }

    /// <summary>Runs what writes a folder, shows it live if asked to, and says how to go on if it is cut short.</summary>
    public async Task<T> WriteAsync<T>(string folder, Func<RunOptions, Task<T>> run)
    {
        Shell.Advice = () =>
            Caller.Peer is null && Experiment.HasBegun(folder) ? $"To go on: actorcps resume {folder}{Code.Again}" : null;
        await using var page = parsed.GetValue(RunFlags.Watch) ? StartPage(folder) : null;
        var result = await run(Options with { Folder = folder });
        Progress.Dispose();
        return result;
    }

    /// <summary>A local host is left to end with the process: stopping its actors one by one would only keep the user waiting.</summary>
    public async ValueTask DisposeAsync()
    {
        Progress.Dispose();
        Code.Dispose();
        using (workers)
        {
            await (cluster?.DisposeAsync() ?? default);
        }
    }

    private static RunHost StartLocal(string? hocon) => hocon is null ? PlainHost.Value : RunHost.Local(hocon);

    private static string Describe(RoundProgress round) => $"{round.Policy}, seed {round.Seed}, round {round.Report.Round}";

    private RunHost PlanCluster()
    {
        var localWorkers = ClusterFlags.ReadLocalWorkers(parsed);
        return RunHost.Cluster(new()
        {
            Node = ClusterFlags.ReadNode(parsed) with { Jobs = RunFlags.ReadJobs(parsed) },
            Workers = parsed.GetValue(ClusterFlags.Workers) ?? Math.Max(1, localWorkers),
            LocalWorkers = localWorkers,
            Spread = parsed.GetValue(ClusterFlags.Spread),
            OnListening = address => workers.Start(localWorkers, address, parsed),
        });
    }

    private void ShowRound(RoundProgress round)
    {
        latest = round;
        Progress.Show(round.Done, () => Describe(round));
    }

    private LivePage StartPage(string folder)
    {
        var page = LivePage.Start(folder, () => latest is { } round ? $"{100 * round.Done:0}% done, at {Describe(round)}" : null);
        ProgressLine.Note($"Watch it at {page.Address}");
        return page;
    }

    /// <summary>A sweep checks the same data for many cells, but the user hears of each thing once.</summary>
    private void Say(Notice notice)
    {
        // A calling program finds the warnings in the results, and shows them in its own way.
        if (Caller.Peer is not null && notice.Kind == NoticeKind.Warning)
        {
            return;
        }

        var line = $"{notice.Kind.ToString().ToLowerInvariant()}: {notice.Text}";
        lock (said)
        {
            if (said.Add(line))
            {
                ProgressLine.Note(line);
            }
        }
    }
}
