using System.Diagnostics;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorCps.Cli.Tests;

/// <summary>A real actorcps process. Waits are on what it prints or writes, never on the clock, and fail with its log.</summary>
internal sealed class ToolProcess : IDisposable
{
    private readonly Process process;
    private readonly Task<string> output;
    private readonly StringBuilder log = new();

    public ToolProcess(ProcessStartInfo start)
    {
        (start.RedirectStandardOutput, start.RedirectStandardError) = (true, true);
        process = Process.Start(start)!;
        output = process.StandardOutput.ReadToEndAsync();
        process.ErrorDataReceived += (_, line) =>
        {
            lock (log)
            {
                log.Append(line.Data is null ? "" : line.Data + "\n");
            }
        };
        process.BeginErrorReadLine();
    }

    public TimeSpan Patience { get; set; } = TimeSpan.FromMinutes(3);

    public int Id => process.Id;

    /// <summary>Standard error so far.</summary>
    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    public static void Signal(int processId, string signal) => Process.Start("sh", ["-c", $"kill -s {signal} {processId}"]).WaitForExit();

    public async Task UntilAsync(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); await Task.Delay(20))
        {
            Assert.True(clock.Elapsed < Patience, $"It never happened. The log:\n{Log}");
        }
    }

    /// <summary>Waits for a pattern to be on standard error so many times, and returns the first group of the last.</summary>
    public async Task<string> SaysAsync(string pattern, int times = 1)
    {
        await UntilAsync(() => Regex.Count(Log, pattern) >= times || process.HasExited);
        if (process.HasExited)
        {
            await EndAsync();
        }

        Assert.True(Regex.Count(Log, pattern) >= times, $"It ended without saying '{pattern}'. The log:\n{Log}");
        return Regex.Matches(Log, pattern)[times - 1].Groups[1].Value;
    }

    public Task<string> AddressAsync() => SaysAsync(@"[Ll]isten\w+ on ([\d.]+:\d+)");

    public async Task<int[]> WorkersAsync() => [.. (await SaysAsync(@"worker processes ([\d, ]+)")).Split(", ").Select(int.Parse)];

    public async Task<ToolResult> EndAsync()
    {
        var exit = process.WaitForExitAsync();
        await UntilAsync(() => exit.IsCompleted);
        return new(process.ExitCode, await output, Log);
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Patience);
    }
}

internal sealed record ToolResult(int ExitCode, string Output, string Log)
{
    /// <summary>Standard output of a command that succeeded.</summary>
    public string Text => ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}. The log:\n{Log}");

    public JsonElement Json => JsonDocument.Parse(Text).RootElement;

    public string[] Fingerprints =>
        [.. Json.GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("fingerprint").GetString()!)];

    public void ShouldFail(int exitCode, string complaint)
    {
        Assert.True(
            ExitCode == exitCode && Log.Contains(complaint),
            $"Expected exit code {exitCode} and '{complaint}', but got {ExitCode} and:\n{Log}");
        Assert.DoesNotContain("   at ", Log);
    }
}
