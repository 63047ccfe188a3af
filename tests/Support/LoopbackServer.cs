using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ActorCps.Tests;

/// <summary>A web server on a free loopback port that answers with raw bytes, so that a test can break the protocol too.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource closing = new();

    /// <param name="answer">The whole response to a request for a file's name, or null to stay silent.</param>
    public LoopbackServer(Func<string, byte[]?> answer)
    {
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}/mirror";
        _ = ServeAsync(answer, closing.Token);
    }

    public string Address { get; }

    public static byte[] Response(byte[] body, int status = 200, long? claimedLength = null) =>
        [.. Encoding.ASCII.GetBytes(
            $"HTTP/1.1 {status} X\r\nContent-Length: {claimedLength ?? body.Length}\r\nConnection: close\r\n\r\n"), .. body];

    public void Dispose()
    {
        closing.Cancel();
        closing.Dispose();
        listener.Dispose();
    }

    private async Task ServeAsync(Func<string, byte[]?> answer, CancellationToken closed)
    {
        while (!closed.IsCancellationRequested)
        {
            using var client = await listener.AcceptTcpClientAsync(closed);
            using var reader = new StreamReader(client.GetStream());
            var path = (await reader.ReadLineAsync(closed))!.Split(' ')[1];
            while (await reader.ReadLineAsync(closed) is { Length: > 0 })
            {
            }

            var response = path.StartsWith("/mirror/", StringComparison.Ordinal)
                ? answer(path["/mirror/".Length..])
                : Response([], 404);
            await (response is null ? Task.Delay(Timeout.Infinite, closed) : client.GetStream().WriteAsync(response, closed).AsTask());
        }
    }
}
