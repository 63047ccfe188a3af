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
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.Add(Authority);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return peer is not null && chain.Build(peer);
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
