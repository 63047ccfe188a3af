using System.Diagnostics;

namespace ActorCps.Cli;

/// <summary>
/// The worker processes of <c>--nodes</c>. Each reads a pipe from this process and ends when it closes, which the system
/// does however this process ends, so none is left behind.
/// </summary>
internal sealed class LocalWorkers : IDisposable
{
    private readonly List<Process> workers = [];

    public void Start(int count, IEnumerable<string> nodeArguments)
    {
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
