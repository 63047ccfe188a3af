using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;

namespace ActorCps.Actors;

/// <summary>
/// How a node makes direct links: TCP connections that each carry frames one way. Akka.Remote hands a frame from thread to thread, where
/// on a link its sender's thread writes it and one thread reads it.
/// </summary>
/// <param name="Address">The address on which the node listens.</param>
/// <param name="OnNote">Takes a line for the user about a link that cannot be had.</param>
internal sealed record LinkSetup(IPAddress Address, Action<string> OnNote)
{
    /// <summary>Null without TLS.</summary>
    public SslServerAuthenticationOptions? AsServer { get; init; }

    /// <summary>Null without TLS.</summary>
    public SslClientAuthenticationOptions? AsClient { get; init; }

    /// <summary>How long a link may take to open, and the least time before another is offered.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(5);

    public static bool IsFailureOfLink(Exception error) =>
        error is SocketException or IOException or AuthenticationException or OperationCanceledException or ObjectDisposedException;
}
