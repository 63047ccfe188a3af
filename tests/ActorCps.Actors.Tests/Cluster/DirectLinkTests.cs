using System.Collections.Concurrent;
using System.IO.Pipelines;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Threading.Channels;
using Akka.Actor;

namespace ActorCps.Actors.Tests;

/// <summary>One outbox and one inbox. The tests stand in for Akka.Remote, so what they do not carry over can only go by a link.</summary>
public sealed class DirectLinkTests : IAsyncLifetime, IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly ActorSystem system = ActorSystem.Create("links", AkkaSettings.Local);
    private readonly Scratch scratch = new();
    private readonly ConcurrentQueue<string> notes = [];
    private readonly Mailslot remoteToInbox = new();
    private readonly Mailslot remoteToOutbox = new();
    private readonly Mailslot delivered = new();
    private readonly List<byte[]> sent = [];
    private readonly WireSerializer wire;
    private readonly IActorRef target;
    private readonly Outbox outbox;
    private Inbox inbox = null!;

    public DirectLinkTests()
    {
        wire = new((ExtendedActorSystem)system);
        target = system.ActorOf(AkkaSettings.PropsOf(() => new Forwarder(delivered)));
        outbox = new(remoteToInbox, courier: ActorRefs.Nobody, wire);
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => system.Terminate();

    public void Dispose()
    {
        outbox.Dispose();
        inbox?.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData(null)]
    [InlineData("ours")]
    public async Task A_link_carries_many_windows_in_order_and_takes_over_what_was_in_flight(string? certificates)
    {
        var offer = await OfferAsync(certificates);
        Post(100);
        var overtaken = await remoteToInbox.TakeAsync<Frame>();

        _ = outbox.UseLinkAsync(offer, Links(certificates));
        await ExpectAllDeliveredAsync();
        inbox.Take(overtaken);
        Post(1, 3 * OutgoingStream.WindowBytes, 0, OutgoingStream.FrameBytes, 70);

        await ExpectAllDeliveredAsync();
        Assert.True(remoteToInbox.IsEmpty);
    }

    [Fact]
    public async Task When_a_link_breaks_its_frames_go_through_Akka_and_none_is_lost()
    {
        var inUse = outbox.UseLinkAsync(await OfferAsync(), Links());
        Post(10);
        await ExpectAllDeliveredAsync();

        inbox.Dispose();
        Post(20, 100_000);
        await inUse.WaitAsync(Patience);
        Post(30);
        CarryFramesOver();

        await ExpectAllDeliveredAsync();
    }

    [Fact]
    public async Task A_link_that_goes_silent_is_given_up()
    {
        var offer = await OfferAsync();
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var inUse = outbox.UseLinkAsync(offer with { Port = ((IPEndPoint)listener.LocalEndpoint).Port }, Links());
        using var silent = await listener.AcceptTcpClientAsync();
        await silent.GetStream().WriteAsync(new byte[sizeof(long)]);

        // The first byte after the token is of the frame that was in flight, so the link is in use.
        await silent.GetStream().ReadExactlyAsync(new byte[offer.Token.Length + 1]).AsTask().WaitAsync(Patience);
        Post(100_000, 10);
        Assert.True(remoteToInbox.IsEmpty);
        Assert.Equal([false, false, false, false, true], Enumerable.Range(0, 5).Select(_ => outbox.ResendOverdue()));
        CarryFramesOver();

        await ExpectAllDeliveredAsync();
        await inUse.WaitAsync(Patience);
    }

    [Fact]
    public async Task A_full_socket_holds_up_no_sender_and_spoils_no_frame()
    {
        var socket = new Pipe(new PipeOptions(pauseWriterThreshold: 100, resumeWriterThreshold: 50));
        using var link = new OutgoingLink(socket.Writer.AsStream(), wire);
        Frame[] frames = [.. Enumerable.Range(1, 3).Select(i => new Frame(1, i, [Enumerable.Repeat((byte)i, 1000).ToArray()], false))];

        await Task.Run(() => Array.ForEach(frames, frame => link.Send([frame]))).WaitAsync(Patience);

        foreach (var packed in frames.Select(frame => wire.Pack(frame)))
        {
            var written = new byte[sizeof(int) + packed.Length];
            await socket.Reader.AsStream().ReadExactlyAsync(written).AsTask().WaitAsync(Patience);
            Assert.Equal([.. BitConverter.GetBytes(packed.Length), .. packed], written);
        }
    }

    [Fact]
    public async Task A_port_that_cannot_be_reached_is_named_once_and_the_frames_stay_with_Akka()
    {
        using var taken = new Socket(SocketType.Stream, ProtocolType.Tcp);
        taken.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var offer = await OfferAsync() with { Port = ((IPEndPoint)taken.LocalEndPoint!).Port };

        await outbox.UseLinkAsync(offer, Links());
        Assert.Empty(notes);
        await outbox.UseLinkAsync(offer, Links());
        await outbox.UseLinkAsync(offer, Links());
        Post(10);
        CarryFramesOver();

        Assert.StartsWith($"There is no direct link to 127.0.0.1:2552 (port {offer.Port}: ", Assert.Single(notes));
        await ExpectAllDeliveredAsync();
    }

    [Theory]
    [InlineData(null, null, false)]
    [InlineData("ours", "ours", false)]
    [InlineData("ours", "theirs", true)]
    [InlineData("ours", null, false)]
    [InlineData(null, "ours", true)]
    public async Task A_caller_needs_both_the_token_and_a_certificate_and_has_one_try(string? receivers, string? callers, bool hasToken)
    {
        var offer = await OfferAsync(receivers);
        var shown = hasToken ? offer : offer with { Token = new byte[offer.Token.Length] };
        var caller = Links(callers);

        // This caller trusts anyone, so it is the receiver that refuses.
        caller.AsClient?.RemoteCertificateValidationCallback = (_, certificate, _, _) => certificate is not null;
        var refusal = await Record.ExceptionAsync(() => OutgoingLink.OpenAsync("127.0.0.1", shown, caller, wire));

        Assert.True(refusal is not (null or OperationCanceledException) && LinkSetup.IsFailureOfLink(refusal), $"{refusal}");
        await Assert.ThrowsAsync<SocketException>(() => OutgoingLink.OpenAsync("127.0.0.1", offer, Links(receivers), wire));
    }

    [Fact]
    public async Task A_caller_does_not_send_to_a_receiver_of_another_authority()
    {
        var trusting = Links("theirs");
        trusting.AsServer!.RemoteCertificateValidationCallback = (_, certificate, _, _) => certificate is not null;
        using var stranger = IncomingLink.Start(trusting, wire, _ => null)!;

        await Assert.ThrowsAsync<AuthenticationException>(() => OutgoingLink.OpenAsync("127.0.0.1", stranger.Offer, Links("ours"), wire));
    }

    private string FolderOf(string certificates)
    {
        if (!Certificates.ExistIn(scratch[certificates]))
        {
            Certificates.Create(scratch[certificates], TimeSpan.FromDays(1));
        }

        return scratch[certificates];
    }

    private LinkSetup Links(string? certificates = null)
    {
        var plain = new LinkSetup(IPAddress.Loopback, notes.Enqueue) { Patience = Patience };
        return certificates is null ? plain : Certificates.Load(FolderOf(certificates)).Secure(plain);
    }

    /// <summary>Sends a first parcel through Akka, which the inbox answers with an offer.</summary>
    private async Task<LinkOffer> OfferAsync(string? certificates = null)
    {
        inbox = new(remoteToOutbox, courier: ActorRefs.Nobody, wire, Links(certificates), notes.Enqueue);
        Post(1);
        CarryFramesOver();
        await ExpectAllDeliveredAsync();
        return await remoteToOutbox.TakeAsync<LinkOffer>();
    }

    private void Post(params int[] sizes)
    {
        foreach (var size in sizes)
        {
            sent.Add(new byte[size]);
            new Random(size).NextBytes(sent[^1]);
            outbox.Post([wire.Pack(new Parcel([target], target, new FileSent(sent[^1])))]);
        }

        outbox.Flush();
    }

    private void CarryFramesOver()
    {
        while (remoteToInbox.TryTake() is Frame frame)
        {
            inbox.Take(frame);
        }
    }

    private async Task ExpectAllDeliveredAsync()
    {
        foreach (var content in sent)
        {
            Assert.True((await delivered.TakeAsync<FileSent>()).Content.AsSpan().SequenceEqual(content));
        }

        sent.Clear();
    }

    /// <summary>Keeps what it is told. Its address is that of a node on loopback.</summary>
    private sealed class Mailslot : MinimalActorRef
    {
        private readonly Channel<object> messages = Channel.CreateUnbounded<object>();

        public override ActorPath Path { get; } = ActorPath.Parse("akka.tcp://actorcps@127.0.0.1:2552/user/courier");

        public override IActorRefProvider Provider => throw new NotSupportedException();

        public bool IsEmpty => messages.Reader.Count == 0;

        public object? TryTake() => messages.Reader.TryRead(out var message) ? message : null;

        public async Task<T> TakeAsync<T>() => Assert.IsType<T>(await messages.Reader.ReadAsync().AsTask().WaitAsync(Patience));

        protected override void TellInternal(object message, IActorRef sender) => messages.Writer.TryWrite(message);
    }

    private sealed class Forwarder(IActorRef to) : UntypedActor
    {
        protected override void OnReceive(object message) => to.Tell(message);
    }
}
