using System.Buffers;
using System.Buffers.Binary;
using System.Net.Security;
using System.Net.Sockets;
using System.Runtime.InteropServices;

namespace ActorCps.Actors;

/// <summary>
/// The sending end of a direct link. It shows the offer's token, and then writes each frame after its length. What comes back is
/// the number of the next frame that the receiver awaits: once to admit the sender, and then as acknowledgements.
/// </summary>
internal sealed class OutgoingLink(Stream connection, WireSerializer wire) : IDisposable
{
    private readonly byte[] answer = new byte[sizeof(long)];
    private ArrayBufferWriter<byte> buffer = new();
    private Task writing = Task.CompletedTask;

    /// <summary>Fails with one of the errors of <see cref="LinkSetup.IsFailureOfLink"/>.</summary>
    public static async Task<OutgoingLink> OpenAsync(string host, LinkOffer offer, LinkSetup setup, WireSerializer wire)
    {
        using var patience = new CancellationTokenSource(setup.Patience);
        var socket = new Socket(setup.Address.AddressFamily, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(host, offer.Port, patience.Token);
            Stream connection = new NetworkStream(socket, ownsSocket: true);
            if (setup.AsClient is { } options)
            {
                var tls = new SslStream(connection);
                await tls.AuthenticateAsClientAsync(options, patience.Token);
                connection = tls;
            }

            await connection.WriteAsync(offer.Token, patience.Token);
            await connection.ReadExactlyAsync(new byte[sizeof(long)], patience.Token);
            return new(connection, wire);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>Writes at once if the socket has room, and never waits: the other node may have stopped. Calls must not overlap.</summary>
    public void Send(IReadOnlyCollection<Frame> frames)
    {
        if (frames.Count == 0)
        {
            return;
        }

        buffer = writing.IsCompleted ? buffer : new();
        buffer.ResetWrittenCount();
        foreach (var frame in frames)
        {
            var start = buffer.WrittenCount;
            buffer.Write<byte>([0, 0, 0, 0]);
            wire.Pack(frame, buffer);
            var written = MemoryMarshal.AsMemory(buffer.WrittenMemory).Span[start..];
            BinaryPrimitives.WriteInt32LittleEndian(written, written.Length - sizeof(int));
        }

        writing = WriteAsync(after: writing, buffer.WrittenMemory);
    }

    /// <summary>The number of the next frame that the receiver awaits; null once the link has broken.</summary>
    public async Task<long?> ReadAcknowledgementAsync()
    {
        try
        {
            await connection.ReadExactlyAsync(answer);
            return BinaryPrimitives.ReadInt64LittleEndian(answer);
        }
        catch (Exception error) when (LinkSetup.IsFailureOfLink(error))
        {
            return null;
        }
    }

    public void Dispose() => connection.Dispose();

    private async Task WriteAsync(Task after, ReadOnlyMemory<byte> bytes)
    {
        await after.ConfigureAwait(false);
        try
        {
            await connection.WriteAsync(bytes).ConfigureAwait(false);
        }
        catch (Exception error) when (LinkSetup.IsFailureOfLink(error))
        {
            Dispose();
        }
    }
}
