using System.CommandLine;
using System.Diagnostics;

namespace ActorCps.Cli;

/// <summary>
/// The worker processes of <c>--nodes</c>. Each reads a pipe from this process and ends when it closes, which the system
/// does however this process ends, so none is left behind.
/// </summary>
internal sealed class LocalWorkers : IDisposable
{
    private readonly List<Process> workers = [];

    /// <summary>Starts them, with this process's code, certificates and Akka settings.</summary>
    public void Start(int count, string operatorAddress, ParseResult parsed)
    {
        if (count == 0)
        {
            return;
        }

        IEnumerable<string> AsGiven(Option option) =>
            (parsed.GetResult(option)?.Tokens ?? []).SelectMany(token => new[] { option.Name, token.Value });

        Option[] shared =
            [UserCode.Plugin, UserCode.PolicyCommand, .. PeerCode.All, PeerCode.CallersPolicy, ClusterFlags.Tls, AkkaConfig.Option];
        string[] nodeArguments =
        [
            "--listen", $"{operatorAddress[..operatorAddress.LastIndexOf(':')]}:0", "--join", operatorAddress, ClusterFlags.Supervised.Name,
            RunFlags.Jobs.Name, $"{Math.Max(1, Environment.ProcessorCount / count)}",
            .. shared.SelectMany(AsGiven),
            .. parsed.GetValue(ClusterFlags.Insecure) ? [ClusterFlags.Insecure.Name] : Array.Empty<string>(),
        ];
        var self = Environment.ProcessPath!;
        string[] host = Path.GetFileNameWithoutExtension(self) == "dotnet" ? [typeof(LocalWorkers).Assembly.Location] : [];
        for (var i = 0; i < count; i++)
        {
            workers.Add(Process.Start(new ProcessStartInfo(self, [.. host, "node", .. nodeArguments]) { RedirectStandardInput = true })!);
        }

        ProgressLine.Note($"Started the worker processes {string.Join(", ", workers.Select(worker => worker.Id))}.");
    }

    /// <summary>The worker's side of the pipe.</summary>
    public static void EndWithParent() => new Thread(() =>
    {
        Console.OpenStandardInput().CopyTo(Stream.Null);
        Environment.Exit(Shell.Done);
    })
    { IsBackground = true }.Start();

    public void Dispose()
    {
        workers.ForEach(worker => worker.Kill());
        workers.ForEach(worker => worker.WaitForExit());
    }
}
