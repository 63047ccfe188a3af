using System.Diagnostics;
using System.Text.RegularExpressions;
using ActorCps.Data;
using ActorCps.Experiments;

namespace ActorCps.Cli.Tests;

/// <summary>A test that runs the tool in a folder of its own, and ends every process that it started.</summary>
public abstract partial class ToolTest : IDisposable
{
    /// <summary>Loads the plug-ins of this assembly.</summary>
    protected static readonly string TestPlugins = $"--plugin \"{typeof(ToolTest).Assembly.Location}\"";

    protected static readonly string ExamplePlugins = $"--plugin \"{typeof(Examples.AgedHybrid).Assembly.Location}\"";

    private readonly List<ToolProcess> started = [];

    private protected Scratch Scratch { get; } = new();

    public virtual void Dispose()
    {
        started.ForEach(process => process.Dispose());
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The fingerprints of a scenario file in this process: the reference for every other way to run it.</summary>
    private protected async Task<string[]> ReferenceAsync(string file = "s.toml")
    {
        var scenario = ScenarioFile.Load(Scratch[file]).With("policies", "hybrid");
        var summary = await Experiment.RunAsync(scenario, new RunOptions { Folder = Scratch["reference"] });
        return [.. summary.Runs.Select(run => run.Fingerprint)];
    }

    /// <summary>Writes s.toml: an application at its miniature size, with changes.</summary>
    private protected void WriteScenario(string application, params (string Key, object Value)[] changes) => Scratch.Write(
        "s.toml",
        TomlWriter.Write(
            ChaosSearch.Miniature(new Scenario(application), RunOptions.BuiltInCatalog).With("policies", "hybrid").With(changes)));

    /// <param name="arguments">The command line, split at spaces outside quotes.</param>
    /// <param name="wrapper">A command that runs the tool, such as <c>env A=1</c>.</param>
    /// <param name="folder">The tool's folder, if it is a copy.</param>
    private protected ToolProcess Start(string arguments, string wrapper = "", string? folder = null)
    {
        var tool = Path.Combine(folder ?? AppContext.BaseDirectory, "actorcps.dll");
        return StartProgram($"{wrapper} dotnet \"{tool}\" {arguments}");
    }

    private protected ToolProcess StartProgram(string commandLine)
    {
        var words = Words().Matches(commandLine).Select(match => match.Groups["word"].Value).ToList();
        started.Add(new ToolProcess(new ProcessStartInfo(words[0], words.Skip(1)) { WorkingDirectory = Scratch.Root }));
        return started[^1];
    }

    private protected Task<ToolResult> RunAsync(string arguments, string wrapper = "") => Start(arguments, wrapper).EndAsync();

    /// <summary>Starts s.toml into out/ under the policy "gate", which will stop in each of these rounds.</summary>
    private protected ToolProcess StartGated(string arguments, params int[] rounds)
    {
        Array.ForEach(rounds, round => Scratch.Write($"hold-{round}", ""));

        // A test runner that was started in the background ignores Ctrl-C, and its children would inherit that.
        var wrapper = OperatingSystem.IsLinux() ? "env --default-signal=INT" : "";
        return Start($"run s.toml --policy gate --out out --json --plugin-timeout 600 {TestPlugins} {arguments}", wrapper);
    }

    private protected Task ReachesAsync(ToolProcess run, int round) => run.UntilAsync(() => File.Exists(Scratch[$"at-{round}"]));

    private protected void Release(int round) => File.Delete(Scratch[$"hold-{round}"]);

    /// <summary>The rows of a folder's table, without their policy.</summary>
    private protected string[] Rows(string file) =>
        [.. File.ReadLines(Scratch[file]).Skip(1).Select(line => line[(line.IndexOf(',') + 1)..])];

    [GeneratedRegex("\"(?<word>[^\"]*)\"|(?<word>\\S+)")]
    private static partial Regex Words();
}

/// <summary>A fact that sends signals or uses a shell.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute(string program = "sh") => Skip = SkipReason(program);

    public static string? SkipReason(string program) =>
        !OperatingSystem.IsWindows()
        && Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, program)))
            ? null
            : $"Needs a Unix with {program}.";
}
