using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace ActorCps.Actors;

/// <summary>Where a node listens and whom it joins, as IP addresses: Akka takes two spellings of one host for two nodes.</summary>
internal sealed record NodeAddresses(IPEndPoint Listen, IPEndPoint[] Join)
{
    /// <exception cref="InputException">An address is malformed, unknown, taken, or open to others without protection.</exception>
    public static NodeAddresses Resolve(NodeSetup setup)
    {
        IPEndPoint[] join = [.. setup.Join.Select(text => Parse(text, "--join", lowestPort: 1))];
        var listen = Parse(setup.Listen, "--listen", lowestPort: 0);
        if (setup is { Tls: null, Insecure: false }
            && join.Prepend(listen).FirstOrDefault(point => !IPAddress.IsLoopback(point.Address)) is { } open)
        {
            throw new InputException($"{open} is not a loopback address, so anyone who reaches it could join. Make certificates with "
                + "`actorcps certs DIR` and pass --tls DIR on every node, or pass --insecure on a network that you trust.");
        }

        if (listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any))
        {
            if (join is not [var first, ..])
            {
                throw new InputException(
                    $"--listen {setup.Listen}: the first node needs an address by which the others reach it. "
                    + "Give its host name or IP address.");
            }

            listen.Address = FacingAddress(first);
        }

        if (IPAddress.IsLoopback(listen.Address) && Array.Find(join, point => !IPAddress.IsLoopback(point.Address)) is { } far)
        {
            throw new InputException(
                $"The node at {far} could not answer one that listens on loopback. Add --listen 0.0.0.0:PORT, or this machine's address.");
        }

        CheckFree(listen);
        return new(listen, join);
    }

    /// <summary>Warns if a host's name stands for loopback, as Debian and Ubuntu have it for the machine's own.</summary>
    /// <param name="given">What the user wrote for <see cref="Listen"/>.</param>
    /// <param name="note">Takes the warning.</param>
    public void WarnOfHiddenLoopback(string given, Action<string> note)
    {
        var host = given[..given.LastIndexOf(':')];
        var isMeant = IPAddress.TryParse(host, out _) || host.Equals("localhost", StringComparison.OrdinalIgnoreCase);
        if (IPAddress.IsLoopback(Listen.Address) && !isMeant)
        {
            note($"warning: On this machine {host} stands for {Listen.Address}, which no other can reach. For nodes on other machines, "
                + "give --listen this one's IP address, or mend its line in the hosts file.");
        }
    }

    /// <summary>HOST:PORT, with a port that is free now in place of 0.</summary>
    public string ListenOnFixedPort()
    {
        using var socket = new Socket(Listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(Listen);
        return socket.LocalEndPoint!.ToString()!;
    }

    public static Akka.Actor.Address ToAkka(IPEndPoint point, bool tls) => new(
        tls ? "akka.ssl.tcp" : "akka.tcp",
        AkkaSettings.SystemName,
        point.AddressFamily == AddressFamily.InterNetworkV6 ? $"[{point.Address}]" : point.Address.ToString(),
        point.Port);

    private static IPEndPoint Parse(string text, string option, int lowestPort)
    {
        var colon = text.LastIndexOf(':');
        if (colon < 1
            || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            || port < lowestPort)
        {
            throw new InputException($"{option} {text}: write it as HOST:PORT, such as 127.0.0.1:2552.");
        }

        var host = text[..colon];
        try
        {
            return new(
                IPAddress.TryParse(host, out var literal) ? literal : Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily)!,
                port);
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            throw new InputException($"{option} {text}: the host '{host}' is not known.");
        }
    }

    /// <summary>This machine's address on the route to a peer. Connecting a UDP socket sends nothing.</summary>
    private static IPAddress FacingAddress(IPEndPoint peer)
    {
        try
        {
            using var socket = new Socket(peer.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Connect(peer);
            return ((IPEndPoint)socket.LocalEndPoint!).Address;
        }
        catch (SocketException error)
        {
            throw new InputException($"--join {peer} cannot be reached: {error.Message}.");
        }
    }

    private static void CheckFree(IPEndPoint listen)
    {
        try
        {
            using var socket = new Socket(listen.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(listen);
        }
        catch (SocketException error)
        {
            throw new InputException(error.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? $"--listen {listen}: port {listen.Port} is in use. Choose another, or 0 for any free one."
                : $"--listen {listen}: cannot listen there: {error.Message}. Give an address of this machine.");
        }
    }
}
