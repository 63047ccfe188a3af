using System.Threading.Channels;
using ActorCps.Experiments;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;

namespace ActorCps.Actors.Tests;

/// <summary>Two whole nodes. Akka.Remote drops every full frame between them, so a large message can only come by a direct link.</summary>
public sealed class CourierTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly Channel<FileSent> delivered = Channel.CreateUnbounded<FileSent>();

    [Fact]
    public async Task Nodes_link_up_by_themselves()
    {
        using var scratch = new Scratch();
        Certificates.Create(scratch["ours"], TimeSpan.FromDays(1));
        var setup = Setup("on") with { Tls = scratch["ours"] };
        await using var near = new ClusterNode(setup);
        await using var far = new ClusterNode(setup);

        await SendSmallThenLargeAsync(near, far);

        Assert.Equal(500_000, (await NextAsync(Patience)).Content!.Length);
    }

    [Fact]
    public async Task A_node_that_is_told_not_to_makes_no_link()
    {
        await using var near = new ClusterNode(Setup("on"));
        await using var far = new ClusterNode(Setup("off"));

        await SendSmallThenLargeAsync(near, far);

        await Assert.ThrowsAsync<TimeoutException>(() => NextAsync(TimeSpan.FromSeconds(0.5)));
    }

    [Fact]
    public async Task A_node_that_cannot_read_a_message_ends_and_says_why()
    {
        await using var near = new ClusterNode(Setup("on"));
        await using var far = new ClusterNode(Setup("on"));
        var sender = near.System.ActorOf(AkkaSettings.PropsOf(() => new Receiver(delivered)));

        near.System.UserActorOn(far.Cluster.SelfAddress, Courier.Name).Tell(new Frame(1, 0, [new byte[] { 3 }], Continues: false), sender);

        var end = Assert.IsType<NodeEnd.CutOff>(await far.Ended.WaitAsync(Patience));
        Assert.StartsWith($"a message from {near.Cluster.SelfAddress.Name()} could not be read (", end.Reason);
        await far.System.WhenTerminated.WaitAsync(Patience);
    }

    [Fact]
    public async Task The_outbox_of_a_removed_member_is_gone_before_any_actor_can_write_to_its_successor()
    {
        await using var node = new ClusterNode(Setup("on"));
        await node.JoinAsync(Patience, [], CancellationToken.None);
        var member = node.Cluster.SelfMember;
        var outboxes = new Outboxes(_ => new(ActorRefs.Nobody, ActorRefs.Nobody, new((ExtendedActorSystem)node.System)));
        var former = outboxes.For(member.Address);

        outboxes.RemovalListener(node.System).Tell(new ClusterEvent.MemberRemoved(member.Copy(MemberStatus.Removed), MemberStatus.Down));

        Assert.NotSame(former, outboxes.For(member.Address));
    }

    private static NodeSetup Setup(string links) => new([Roles.Devices], "127.0.0.1:0", [], new RunCodec(RunOptions.BuiltInCatalog))
    {
        Overrides = ConfigurationFactory.ParseString(
            $"akka.remote.dot-netty.tcp.maximum-frame-size = 32000b, actorcps.direct-links = {links}"),
    };

    private async Task SendSmallThenLargeAsync(ClusterNode near, ClusterNode far)
    {
        far.System.ActorOf(AkkaSettings.PropsOf(() => new Receiver(delivered)), "target");
        var target = near.System.UserActorOn(far.Cluster.SelfAddress, "target");
        near.Transport.Send(target, new FileSent([1]), target);
        await NextAsync(Patience);
        near.Transport.Send(target, new FileSent(new byte[500_000]), target);
    }

    private Task<FileSent> NextAsync(TimeSpan within) => delivered.Reader.ReadAsync().AsTask().WaitAsync(within);

    private sealed class Receiver(Channel<FileSent> delivered) : UntypedActor
    {
        protected override void OnReceive(object message) => delivered.Writer.TryWrite((FileSent)message);
    }
}
