using System.Net;
using System.Security.Cryptography.X509Certificates;

namespace ActorCps.Actors;

/// <summary>Tells the user of peers that TLS kept out. A peer tries again every second, so each certificate is named once.</summary>
internal sealed class TlsRefusals(Action<string> note)
{
    /// <summary>Anyone who reaches the port can cause a line, so there is an end to them.</summary>
    private const int MostNotes = 20;

    private readonly HashSet<string> named = [];

    public static string Explain(string peer) =>
        $"TLS mismatch: {peer} shows a certificate that has expired, or that this node's authority did not sign. "
        + "Give --tls a copy of the same folder on every node.";

    /// <param name="certificate">What the peer showed.</param>
    /// <param name="address">An Akka address if this node called, and the caller's end point otherwise.</param>
    public void Add(X509Certificate2 certificate, string address)
    {
        lock (named)
        {
            if (named.Count == MostNotes || !named.Add(certificate.Thumbprint))
            {
                return;
            }
        }

        note(Explain(IPEndPoint.TryParse(address, out var caller) ? $"a caller from {HostOf(caller)}" : address.Split('@')[^1]));
    }

    private static IPAddress HostOf(IPEndPoint point) => point.Address.IsIPv4MappedToIPv6 ? point.Address.MapToIPv4() : point.Address;
}
