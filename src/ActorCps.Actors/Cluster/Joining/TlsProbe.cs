using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;

namespace ActorCps.Actors;

/// <summary>Finds out why a member does not answer a join, by a TLS handshake of its own: Akka tells that only to its log.</summary>
internal static class TlsProbe
{
    internal enum Peer
    {
        /// <summary>Nothing accepts the connection, or nothing answers on it.</summary>
        Silent,

        /// <summary>It hangs up, or answers with something else than TLS.</summary>
        WithoutTls,

        /// <summary>It shows a certificate that this node has no reason to trust.</summary>
        Untrusted,

        Trusted,
    }

    /// <param name="member">The address to join.</param>
    /// <param name="own">This node's certificates, if it has any.</param>
    /// <param name="cancel">Ends the wait for an answer.</param>
    public static async Task<Peer> ExamineAsync(IPEndPoint member, NodeCertificates? own, CancellationToken cancel)
    {
        Peer? shown = null;
        bool Judge(object sender, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
        {
            shown = own?.Trusts(certificate as X509Certificate2) == true ? Peer.Trusted : Peer.Untrusted;
            return shown == Peer.Trusted;
        }

        try
        {
            using var tcp = new TcpClient(member.AddressFamily);
            await tcp.ConnectAsync(member, cancel);
            await using var tls = new SslStream(tcp.GetStream());
            var options = new SslClientAuthenticationOptions
            {
                TargetHost = member.Address.ToString(),
                RemoteCertificateValidationCallback = Judge,
                CertificateChainPolicy = NodeCertificates.OfflinePolicy(),
                ClientCertificateContext = own?.ToContext(),
            };
            await tls.AuthenticateAsClientAsync(options, cancel);
            return Peer.Trusted;
        }
        catch (Exception error) when (error is AuthenticationException or IOException)
        {
            return shown ?? Peer.WithoutTls;
        }
        catch (Exception error) when (error is SocketException or OperationCanceledException)
        {
            return shown ?? Peer.Silent;
        }
    }
}
