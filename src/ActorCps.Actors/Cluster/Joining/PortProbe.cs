using System.Net;
using System.Net.Sockets;

namespace ActorCps.Actors;

/// <summary>Waits for a node to start listening.</summary>
internal static class PortProbe
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan LongestPause = TimeSpan.FromMilliseconds(500);

    /// <summary>Returns when the address accepts a connection, or the token is cancelled.</summary>
    public static async Task UntilOpenAsync(IPEndPoint address, CancellationToken cancel)
    {
        for (var pause = FirstPause; !cancel.IsCancellationRequested; pause = pause < LongestPause ? pause * 1.03 : pause)
        {
            try
            {
                using var tcp = new TcpClient(address.AddressFamily);
                await tcp.ConnectAsync(address, cancel);
                return;
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                await Task.Delay(pause, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
