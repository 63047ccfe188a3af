using System.Diagnostics;
using System.Net.WebSockets;
using System.Text.Json;

namespace ActorCps.Experiments.Tests;

/// <summary>Headless Chromium with one tab, driven over its DevTools protocol. It starts when a test first opens a page.</summary>
public sealed class Browser : IDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private readonly Scratch profile = new();
    private readonly ClientWebSocket socket = new();
    private Process? process;
    private string? session;
    private int calls;

    public static string? Executable { get; } = Environment.GetEnvironmentVariable("ACTORCPS_CHROMIUM") is { Length: > 0 } set ? set
        : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name))).FirstOrDefault(File.Exists);

    /// <summary>Exceptions, dialogs, and errors and warnings on the console, since the page was opened.</summary>
    public List<string> Complaints { get; } = [];

    /// <summary>Every address that the page has asked for, itself included, but for data: addresses.</summary>
    public List<string> Requests { get; } = [];

    public async Task OpenAsync(Uri page, int width = 1280)
    {
        session ??= await StartAsync();
        await CallAsync("Page.navigate", new { url = "about:blank" });
        await WaitForAsync("location.href === 'about:blank'");
        await CallAsync("Emulation.setDeviceMetricsOverride", new { width, height = 900, deviceScaleFactor = 1, mobile = false });
        Complaints.Clear();
        Requests.Clear();
        await CallAsync("Page.navigate", new { url = page.AbsoluteUri });
        await WaitForAsync("location.href !== 'about:blank' && document.readyState === 'complete'");
    }

    public async Task<T> EvaluateAsync<T>(string expression)
    {
        var answer = await CallAsync("Runtime.evaluate", new { expression, returnByValue = true, awaitPromise = true });
        Assert.False(answer.TryGetProperty("exceptionDetails", out var failure), $"{expression}: {failure}");
        return answer.GetProperty("result").GetProperty("value").Deserialize<T>()!;
    }

    public async Task WaitForAsync(string condition)
    {
        for (var waited = Stopwatch.StartNew(); !await EvaluateAsync<bool>($"Boolean({condition})"); await Task.Delay(50))
        {
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), $"Never true: {condition}. {string.Join('\n', Complaints)}");
        }
    }

    public void Dispose()
    {
        socket.Dispose();
        process?.Kill(entireProcessTree: true);
        process?.WaitForExit();
        process?.Dispose();
        profile.Dispose();
    }

    private async Task<string> StartAsync()
    {
        string[] flags =
        [
            "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
            "--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--remote-debugging-port=0", $"--user-data-dir={profile.Root}",

            // Chromium refuses to start as root with its sandbox on.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            "about:blank",
        ];
        var listening = new TaskCompletionSource<Uri>(TaskCreationOptions.RunContinuationsAsynchronously);
        process = Process.Start(new ProcessStartInfo(Executable!, flags) { RedirectStandardError = true })!;
        process.ErrorDataReceived += (_, line) => _ = line.Data is null
            ? listening.TrySetException(new InvalidOperationException("Chromium ended before it listened."))
            : line.Data.Split("DevTools listening on ") is [_, var address] && listening.TrySetResult(new(address));
        process.BeginErrorReadLine();
        socket.Options.Proxy = null;
        await socket.ConnectAsync(await listening.Task.WaitAsync(TimeSpan.FromMinutes(2)), default);

        var targetId = (await CallAsync("Target.createTarget", new { url = "about:blank" })).GetProperty("targetId").GetString();
        session = (await CallAsync("Target.attachToTarget", new { targetId, flatten = true })).GetProperty("sessionId").GetString()!;
        foreach (var domain in new[] { "Runtime", "Log", "Network", "Page" })
        {
            await CallAsync($"{domain}.enable", new { });
        }

        return session;
    }

    /// <summary>Sends a command, and notes the events that come before its answer.</summary>
    private async Task<JsonElement> CallAsync(string method, object parameters)
    {
        using var timeout = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        object command = session is null
            ? new { id = ++calls, method, @params = parameters }
            : new { id = ++calls, method, @params = parameters, sessionId = session };
        await socket.SendAsync(JsonSerializer.SerializeToUtf8Bytes(command), WebSocketMessageType.Text, true, timeout.Token);
        var buffer = new byte[1 << 16];
        while (true)
        {
            using var bytes = new MemoryStream();
            for (var ended = false; !ended;)
            {
                var part = await socket.ReceiveAsync(buffer, timeout.Token);
                bytes.Write(buffer, 0, part.Count);
                ended = part.EndOfMessage;
            }

            var message = JsonSerializer.Deserialize<JsonElement>(bytes.ToArray());
            if (message.TryGetProperty("id", out _))
            {
                return message.TryGetProperty("result", out var result)
                    ? result
                    : throw new InvalidOperationException($"{method}: {message}");
            }

            Note(message.GetProperty("method").GetString()!, message.GetProperty("params"));
        }
    }

    private void Note(string name, JsonElement details)
    {
        if (name is "Runtime.exceptionThrown" or "Runtime.consoleAPICalled" or "Page.javascriptDialogOpening"
            || (name == "Log.entryAdded" && details.GetProperty("entry").GetProperty("level").GetString() is "error" or "warning"))
        {
            Complaints.Add(details.ToString());
        }
        else if (name == "Network.requestWillBeSent" && details.GetProperty("request").GetProperty("url").GetString() is { } url
            && !url.StartsWith("data:", StringComparison.Ordinal))
        {
            Requests.Add(url);
        }
    }
}

/// <summary>A fact that is reported as skipped where there is no Chromium.</summary>
internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Browser.Executable is null ? "Needs Chromium: put it on PATH, or name it in ACTORCPS_CHROMIUM." : null;
}
