using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;

namespace ActorCps.Actors;

/// <summary>Mutual TLS: a node trusts exactly those whose certificate its own authority signed, whatever their host name.</summary>
/// <param name="Certificate">The node's own, with its key.</param>
/// <param name="Authority">The one that must have signed a peer's.</param>
internal sealed record NodeCertificates(X509Certificate2 Certificate, X509Certificate2 Authority)
{
    public bool Trusts(X509Certificate2? peer)
    {
        using var chain = new X509Chain { ChainPolicy = OfflinePolicy() };
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(Authority);
        return peer is not null && chain.Build(peer);
    }

    /// <summary>Fetches no certificate and no revocation list, so a peer cannot make this node call anyone.</summary>
    public static X509ChainPolicy OfflinePolicy() =>
        new() { RevocationMode = X509RevocationMode.NoCheck, DisableCertificateDownloads = true };

    public SslStreamCertificateContext ToContext() => SslStreamCertificateContext.Create(Certificate, null, offline: true);

    /// <summary>The same links, with this TLS on them.</summary>
    public LinkSetup Secure(LinkSetup links)
    {
        var own = ToContext();
        bool Judge(object sender, X509Certificate? peer, X509Chain? chain, SslPolicyErrors errors) => Trusts(peer as X509Certificate2);
        return links with
        {
            AsServer = new()
            {
                ServerCertificateContext = own,
                ClientCertificateRequired = true,
                RemoteCertificateValidationCallback = Judge,
                CertificateChainPolicy = OfflinePolicy(),
            },
            AsClient = new()
            {
                TargetHost = "",
                ClientCertificateContext = own,
                RemoteCertificateValidationCallback = Judge,
                CertificateChainPolicy = OfflinePolicy(),
            },
        };
    }

    /// <param name="refused">Hears of each certificate that is not trusted, with the address of the peer that showed it.</param>
    public DotNettySslSetup ToAkka(Action<X509Certificate2, string> refused) => new(
        Certificate,
        suppressValidation: false,
        requireMutualAuthentication: true,
        (peer, _, address, _, _) =>
        {
            var isTrusted = Trusts(peer);
            if (!isTrusted && peer is not null)
            {
                refused(peer, address);
            }

            return isTrusted;
        });
}
