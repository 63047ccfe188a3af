using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Runtime.Serialization;
using System.Security.Authentication;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using ActorCps.Experiments;
using Akka.Actor;

namespace ActorCps.Actors.Tests;

public sealed class NodeSecurityTests
{
    private static readonly NodeSetup Setup = new([Roles.Devices], "127.0.0.1:0", [], new RunCodec(RunOptions.BuiltInCatalog));

    [Fact]
    public async Task No_serializer_builds_a_type_that_a_message_names()
    {
        await using var node = new ClusterNode(Setup);
        var serialization = node.System.Serialization;
        var json = Encoding.UTF8.GetBytes("""{"$type":"System.Text.StringBuilder, System.Private.CoreLib"}""");
        var failure = new Status.Failure(new InvalidOperationException());
        var misc = serialization.FindSerializerFor(failure);

        Assert.All(
            [1, 2, 3], id => Assert.Throws<SerializationException>(() => serialization.Deserialize(json, id, "System.Text.StringBuilder")));
        Assert.Throws<SerializationException>(
            () => serialization.Deserialize(
                misc.ToBinary(failure), misc.Identifier, Akka.Serialization.Serialization.ManifestFor(misc, failure)));
        Assert.Throws<SerializationException>(() => serialization.Deserialize([], 22, "Recreate"));
        Assert.Throws<SerializationException>(() => serialization.Serialize(new StringBuilder()));
    }

    [Fact]
    public async Task Every_message_of_the_protocol_is_in_the_schema_and_an_unknown_tag_is_refused()
    {
        await using var node = new ClusterNode(Setup);
        var wire = node.System.Serialization.FindSerializerFor(new Dismiss(null));
        var tagged = typeof(IWireMessage)
            .GetCustomAttributes(typeof(MemoryPack.MemoryPackUnionAttribute), false)
            .Cast<MemoryPack.MemoryPackUnionAttribute>();
        var messages = typeof(IWireMessage).Assembly.GetTypes().Where(type => type.IsClass && type.IsAssignableTo(typeof(IWireMessage)));

        Assert.Empty(messages.Except(tagged.Select(tag => tag.Type)));
        Assert.Equal(new RoundsTaken(3), wire.FromBinary(wire.ToBinary(new RoundsTaken(3)), null));
        Assert.Throws<MemoryPack.MemoryPackSerializationException>(() => wire.FromBinary([200, 0, 0], null));
    }

    [Fact]
    public async Task A_node_hangs_up_on_a_client_that_trusts_it_but_has_no_certificate_from_its_authority()
    {
        using var scratch = new Scratch();
        Certificates.Create(scratch["ours"], TimeSpan.FromDays(1));
        Certificates.Create(scratch["theirs"], TimeSpan.FromDays(1));
        await using var node = new ClusterNode(Setup with { Tls = scratch["ours"] });
        var port = node.Cluster.SelfAddress.Port!.Value;
        var (ours, theirs) = (Certificates.Load(scratch["ours"]).Certificate, Certificates.Load(scratch["theirs"]).Certificate);

        // A node that accepts a client waits 5 s for Akka's handshake; one that refuses it closes at once.
        Assert.True(await HangsUpAsync(port, ours, client: null, TimeSpan.FromSeconds(4)));
        Assert.True(await HangsUpAsync(port, ours, theirs, TimeSpan.FromSeconds(4)));
        Assert.False(await HangsUpAsync(port, ours, ours, TimeSpan.FromSeconds(0.5)));
    }

    [Theory]
    [InlineData("0.0.0.0:2552", "--insecure")]
    [InlineData("2552", "HOST:PORT")]
    [InlineData("127.0.0.1:70000", "HOST:PORT")]
    public void An_address_that_is_open_or_malformed_is_refused(string listen, string mend) =>
        Assert.Contains(mend, Assert.Throws<InputException>(() => NodeAddresses.Resolve(Setup with { Listen = listen })).Message);

    [Theory]
    [InlineData("host-a:2552", "127.0.1.1", true)]
    [InlineData("host-a:2552", "10.0.0.1", false)]
    [InlineData("localhost:2552", "127.0.0.1", false)]
    [InlineData("127.0.1.1:2552", "127.0.1.1", false)]
    [InlineData("[::1]:2552", "::1", false)]
    public void A_name_that_hides_loopback_gets_a_warning(string given, string found, bool warns)
    {
        var notes = new List<string>();

        new NodeAddresses(new(IPAddress.Parse(found), 2552), Join: []).WarnOfHiddenLoopback(given, notes.Add);

        Assert.Equal(warns ? 1 : 0, notes.Count);
        Assert.All(notes, note => Assert.Contains($"host-a stands for {found}", note));
    }

    private static async Task<bool> HangsUpAsync(int port, X509Certificate2 server, X509Certificate2? client, TimeSpan within)
    {
        using var tcp = new TcpClient();
        await tcp.ConnectAsync(IPAddress.Loopback, port);
        await using var tls = new SslStream(tcp.GetStream());
        try
        {
            await tls.AuthenticateAsClientAsync(new SslClientAuthenticationOptions
            {
                TargetHost = "actorcps-node",
                RemoteCertificateValidationCallback = (_, seen, _, _) => server.Equals(seen),
                ClientCertificateContext = client is null ? null : SslStreamCertificateContext.Create(client, null, offline: true),
            });
            return await tls.ReadAsync(new byte[1]).AsTask().WaitAsync(within) == 0;
        }
        catch (Exception error) when (error is IOException or AuthenticationException or TimeoutException)
        {
            return error is not TimeoutException;
        }
    }
}
