using System.Net;
using Peer = ActorCps.Actors.TlsProbe.Peer;

namespace ActorCps.Actors;

/// <summary>Why a join has not succeeded so far.</summary>
/// <param name="Reason">The cause and its mend, in sentences.</param>
/// <param name="IsFinal">True if every member has shown a certificate that rules the join out, so that waiting cannot help.</param>
internal sealed record JoinDiagnosis(string Reason, bool IsFinal)
{
    public static async Task<JoinDiagnosis> MakeAsync(IPEndPoint[] members, NodeCertificates? own, CancellationToken cancel)
    {
        var peers = await Task.WhenAll(members.Select(member => TlsProbe.ExamineAsync(member, own, cancel)));
        var reasons = members.Zip(peers, (member, peer) => Explain(member, peer, usesTls: own is not null));
        return new(string.Join(' ', reasons), IsFinal: peers.Length > 0 && peers.All(peer => peer == Peer.Untrusted));
    }

    // A forwarded port also hangs up while its node is still starting, so a peer without TLS is no reason to stop trying.
    private static string Explain(IPEndPoint member, Peer peer, bool usesTls) => (peer, usesTls) switch
    {
        (Peer.Untrusted, true) => TlsRefusals.Explain(member.ToString()),
        (Peer.Untrusted, false) => $"TLS mismatch: {member} uses TLS, and this node does not. Add --tls with a copy of its certificates.",
        (Peer.WithoutTls, true) => $"TLS mismatch: this node uses TLS, and what listens on {member} does not. "
            + "Use --tls on every node or on none.",
        _ => $"Check that a node listens on just the address {member}.",
    };
}
