using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace ActorCps.Experiments;

/// <summary>
/// Serves a folder's report on loopback while the folder is being written: the page at /, and its data at /data.json.
/// It only reads the folder, so it cannot disturb the run. HttpListener would not do: on Windows it binds every interface.
/// </summary>
public sealed class LivePage : IAsyncDisposable
{
    private const int LongestRequest = 32 * 1024;

    /// <summary>The page asks once a second, so one that has been silent this long is closed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopping = new();
    private readonly Lock reading = new();
    private readonly Action<Utf8JsonWriter> data;
    private readonly Task accepting;
    private TaskCompletionSource? farewell;
    private long lastVisit = long.MinValue;

    /// <param name="data">Writes the page's data as the folder is now.</param>
    internal LivePage(Action<Utf8JsonWriter> data)
    {
        this.data = data;
        listener.Start();
        Address = new($"http://127.0.0.1:{((IPEndPoint)listener.LocalEndpoint).Port}/");
        accepting = AcceptAsync();
    }

    /// <summary>Where to point a browser.</summary>
    public Uri Address { get; }

    /// <summary>Starts to serve the folder of a run or a sweep, which need not be there yet.</summary>
    /// <param name="folder">The folder.</param>
    /// <param name="progress">Says in a few words how far the work has got, or returns null.</param>
    public static LivePage Start(string folder, Func<string?>? progress = null) => new(json =>
    {
        json.WriteString("progress", progress?.Invoke());
        RunReport.WriteData(json, folder);
    });

    /// <summary>Lets a page that is open fetch the final state, and then stops.</summary>
    public async ValueTask DisposeAsync()
    {
        if (Volatile.Read(ref lastVisit) > Environment.TickCount64 - Patience.TotalMilliseconds)
        {
            Volatile.Write(ref farewell, new(TaskCreationOptions.RunContinuationsAsynchronously));
            await Task.WhenAny(farewell.Task, Task.Delay(Patience));
        }

        await stopping.CancelAsync();
        await accepting;
        listener.Dispose();
        stopping.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync(stopping.Token), stopping.Token);
            }
            catch (Exception error) when (error is OperationCanceledException or SocketException)
            {
                // A client that hung up before it was accepted, or the end.
            }
        }
    }

    private async Task ServeAsync(TcpClient client, CancellationToken stop)
    {
        using var connection = client;
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(stop);
        timeout.CancelAfter(TimeSpan.FromMinutes(1));
        try
        {
            var stream = client.GetStream();
            var request = await ReadHeadAsync(stream, timeout.Token);
            var waiting = Volatile.Read(ref farewell);
            var (status, type, body) = Answer(request);
            var head = $"HTTP/1.1 {status}\r\nContent-Type: {type}; charset=utf-8\r\nContent-Length: {body.Length}\r\n"
                + "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nConnection: close\r\n\r\n";
            await stream.WriteAsync(Encoding.ASCII.GetBytes(head), timeout.Token);
            await stream.WriteAsync(body, timeout.Token);
            if (type == "application/json")
            {
                waiting?.TrySetResult();
            }
        }
        catch (Exception error) when (error is OperationCanceledException or IOException)
        {
            // The browser went away, which is no concern of the run.
        }
    }

    /// <summary>The request's lines; none if it is cut short or too long.</summary>
    private static async Task<string[]> ReadHeadAsync(Stream stream, CancellationToken stop)
    {
        var bytes = new byte[LongestRequest];
        for (int length = 0, read; length < bytes.Length && (read = await stream.ReadAsync(bytes.AsMemory(length), stop)) > 0;)
        {
            length += read;
            if (bytes.AsSpan(0, length).IndexOf("\r\n\r\n"u8) is >= 0 and var end)
            {
                return Encoding.ASCII.GetString(bytes, 0, end).Split("\r\n");
            }
        }

        return [];
    }

    private (string Status, string Type, byte[] Body) Answer(string[] request)
    {
        // A web site can point its own name at 127.0.0.1, but the browser then sends that name here. Any port will do,
        // so that the page can be reached through an SSH tunnel.
        var host = Array.Find(request, line => line.StartsWith("Host:", StringComparison.OrdinalIgnoreCase))?[5..].Trim().Split(':')[0];
        var advice = Encoding.UTF8.GetBytes($"Open {Address} instead.");
        return host is not ("127.0.0.1" or "localhost") ? ("403 Forbidden", "text/plain", advice) : request[0].Split(' ') switch
        {
            ["GET", "/", _] => ("200 OK", "text/html", Snapshot(Page.Write)),
            ["GET", "/data.json", _] => ("200 OK", "application/json", Snapshot(Page.WriteData)),
            _ => ("404 Not Found", "text/plain", advice),
        };
    }

    private byte[] Snapshot(Action<Stream, Action<Utf8JsonWriter>> write)
    {
        // However many pages are open, they take one core from the run at most.
        lock (reading)
        {
            try
            {
                return Render(write, data);
            }
            catch (Exception error) when (error is InputException or IOException)
            {
                // The folder is not there yet, or a file is being replaced. The page asks again.
                return Render(write, _ => { });
            }
            finally
            {
                Volatile.Write(ref lastVisit, Environment.TickCount64);
            }
        }
    }

    private static byte[] Render(Action<Stream, Action<Utf8JsonWriter>> write, Action<Utf8JsonWriter> content)
    {
        using var bytes = new MemoryStream();
        write(bytes, json =>
        {
            json.WriteBoolean("live", true);
            content(json);
        });
        return bytes.ToArray();
    }
}
