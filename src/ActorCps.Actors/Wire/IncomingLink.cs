using System.Buffers.Binary;
using System.Diagnostics;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography;

namespace ActorCps.Actors;

/// <summary>
/// The receiving end of a direct link; <see cref="OutgoingLink"/> has the format. It listens on a free port for one caller, who must
/// show the offer's token. A thread of its own then waits in the socket, so a frame wakes no other.
/// </summary>
internal sealed class IncomingLink : IDisposable
{
    private const int TokenBytes = 16;
    private const int LongestFrame = 2 * OutgoingStream.FrameBytes;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);

    private readonly CancellationTokenSource disposed = new();
    private readonly Socket listener;
    private readonly LinkSetup setup;
    private volatile bool wasTaken;

    private IncomingLink(Socket listener, LinkSetup setup)
    {
        this.listener = listener;
        this.setup = setup;
        Offer = new(((IPEndPoint)listener.LocalEndPoint!).Port, RandomNumberGenerator.GetBytes(TokenBytes));
    }

    public LinkOffer Offer { get; }

    /// <summary>True once a caller has been admitted.</summary>
    public bool WasTaken => wasTaken;

    /// <param name="setup">This node's.</param>
    /// <param name="wire">Unpacks the frames.</param>
    /// <param name="take">Takes each frame, and may give an acknowledgement to send back.</param>
    /// <returns>Null if no port is to be had.</returns>
    public static IncomingLink? Start(LinkSetup setup, WireSerializer wire, Func<Frame, FramesReceived?> take)
    {
        Socket? listener = null;
        try
        {
            listener = new Socket(setup.Address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            listener.Bind(new IPEndPoint(setup.Address, port: 0));
            listener.Listen(backlog: 1);
        }
        catch (SocketException)
        {
            listener?.Dispose();
            return null;
        }

        var link = new IncomingLink(listener, setup);
        new Thread(() => link.Serve(wire, take)) { IsBackground = true, Name = "actorcps-link" }.Start();
        return link;
    }

    public void Dispose() => disposed.Cancel();

    private static Frame ReadFrame(Stream connection, byte[] buffer, WireSerializer wire)
    {
        connection.ReadExactly(buffer, 0, sizeof(int));
        var length = BinaryPrimitives.ReadInt32LittleEndian(buffer);
        connection.ReadExactly(buffer, 0, length);
        return wire.Unpack<Frame>(buffer.AsSpan(0, length));
    }

    private static void Answer(Stream connection, long nextFrame)
    {
        Span<byte> answer = stackalloc byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(answer, nextFrame);
        connection.Write(answer);
    }

    private void Serve(WireSerializer wire, Func<Frame, FramesReceived?> take)
    {
        try
        {
            using var socket = Accept();
            using var closing = disposed.Token.Register(socket.Dispose);
            using var connection = Admit(socket);
            var buffer = new byte[LongestFrame];
            while (true)
            {
                if (take(ReadFrame(connection, buffer, wire)) is { } received)
                {
                    Answer(connection, received.Next);
                }
            }
        }
        catch (Exception)
        {
            // Whatever ends a link, its sender goes back to Akka.Remote, and the node lives on.
        }
    }

    private Socket Accept()
    {
        using (listener)
        {
            // Not every system wakes a thread that waits on a listener when that is closed.
            var startedAt = Stopwatch.GetTimestamp();
            while (!listener.Poll(PollInterval, SelectMode.SelectRead))
            {
                if (disposed.IsCancellationRequested || Stopwatch.GetElapsedTime(startedAt) >= setup.Patience)
                {
                    throw new OperationCanceledException();
                }
            }

            return listener.Accept();
        }
    }

    private Stream Admit(Socket socket)
    {
        socket.NoDelay = true;
        socket.ReceiveTimeout = (int)setup.Patience.TotalMilliseconds;
        Stream connection = new NetworkStream(socket);
        if (setup.AsServer is { } options)
        {
            var tls = new SslStream(connection);
            tls.AuthenticateAsServer(options);
            connection = tls;
        }

        var shown = new byte[TokenBytes];
        connection.ReadExactly(shown);
        if (!CryptographicOperations.FixedTimeEquals(shown, Offer.Token))
        {
            throw new InvalidDataException("The caller is not the node that got the offer.");
        }

        wasTaken = true;
        socket.ReceiveTimeout = 0;
        Answer(connection, nextFrame: 0);
        return connection;
    }
}
