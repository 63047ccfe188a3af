using System.Collections.Concurrent;
using System.Net;
using ActorCps.Experiments;
using Akka.Actor;

namespace ActorCps.Actors.Tests;

public sealed class TlsMismatchTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Scratch scratch = new();

    public TlsMismatchTests()
    {
        Certificates.Create(scratch["ours"], TimeSpan.FromDays(1));
        Certificates.Create(scratch["theirs"], TimeSpan.FromDays(1));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_member_whose_handshake_fails_stays_up_and_can_still_leave()
    {
        await using var node = new ClusterNode(Setup("ours"));
        await node.JoinAsync(Patience, [], CancellationToken.None);
        using var impostor = new ClosingListener(new IPEndPoint(IPAddress.Loopback, 0));
        var target = node.System.UserActorOn(NodeAddresses.ToAkka(impostor.Address, tls: true), ClusterNode.ActorName);

        // Akka waits half a second after each failure, so a node that had begun to shut down at the first would not call six times.
        using var patience = new CancellationTokenSource(Patience);
        while (impostor.Calls < 6 && !node.Ended.IsCompleted)
        {
            target.Tell(new Dismiss(null));
            await Task.Delay(50, patience.Token);
        }

        Assert.Equal(Akka.Cluster.MemberStatus.Up, node.Cluster.SelfMember.Status);
        await node.LeaveAsync();
        await node.System.WhenTerminated.WaitAsync(Patience);
    }

    [Fact]
    public async Task Other_certificates_are_named_on_both_sides_without_waiting_for_the_timeout()
    {
        var notes = new BlockingCollection<string>();
        await using var member = new ClusterNode(Setup("ours") with { OnNote = notes.Add });
        await using var joiner = new ClusterNode(Setup("theirs") with { Join = [member.Cluster.SelfAddress.Name()] });

        var failure = await Assert.ThrowsAsync<RunFailedException>(
            () => joiner.JoinAsync(TimeSpan.FromDays(1), [], CancellationToken.None).WaitAsync(Patience));

        Assert.Matches("TLS mismatch: .* authority did not sign", failure.Message);
        Assert.True(notes.TryTake(out var note, Patience));
        Assert.StartsWith("TLS mismatch: a caller from 127.0.0.1 shows a certificate", note);
    }

    [Theory]
    [InlineData("ours", null, "uses TLS, and this node does not", true)]
    [InlineData(null, "ours", "this node uses TLS, and what listens on", false)]
    [InlineData("ours", "ours", "Check that a node listens", false)]
    [InlineData(null, null, "Check that a node listens", false)]
    public async Task Only_a_real_mismatch_is_named_as_one(string? members, string? joiners, string reason, bool isFinal)
    {
        await using var member = new ClusterNode(Setup(members));
        var own = joiners is null ? null : Certificates.Load(scratch[joiners]);

        var diagnosis = await JoinDiagnosis.MakeAsync([IPEndPoint.Parse(member.Cluster.SelfAddress.Name())], own, CancellationToken.None);

        Assert.Contains(reason, diagnosis.Reason);
        Assert.Equal(isFinal, diagnosis.IsFinal);
    }

    private NodeSetup Setup(string? certificates) => new(
        [Roles.Devices], "127.0.0.1:0", [], new RunCodec(RunOptions.BuiltInCatalog))
    {
        Tls = certificates is null ? null : scratch[certificates],
    };
}
