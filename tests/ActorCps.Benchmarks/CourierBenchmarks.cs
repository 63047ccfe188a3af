using ActorCps.Actors;
using ActorCps.Experiments;
using Akka.Actor;
using Akka.Delivery;
using Akka.Util;
using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>
/// What a round asks of the wire, between two nodes on loopback: one message out, and an answer from each of six groups.
/// Our courier, with direct links and without, against Akka.Delivery, which also delivers in order, once, and in chunks.
/// </summary>
public class CourierBenchmarks
{
    private const int Groups = 6;

    private ClusterNode near = null!;
    private ClusterNode far = null!;
    private Action sendByCourier = null!;
    private Action sendByDelivery = null!;
    private TaskCompletionSource answered = new();
    private int missing;

    /// <summary>A meter's reading, a batch of grants, and a gradient.</summary>
    [Params(64, 20_000, 200_000)]
    public int Bytes { get; set; }

    [GlobalSetup(Target = nameof(DirectLinks))]
    public Task StartWithLinksAsync() => StartAsync("actorcps.direct-links = on");

    [GlobalSetup]
    public Task StartWithoutLinksAsync() => StartAsync("actorcps.direct-links = off");

    [GlobalCleanup]
    public async Task StopAsync() => await Task.WhenAll(near.DisposeAsync().AsTask(), far.DisposeAsync().AsTask());

    [Benchmark(Baseline = true)]
    public Task DirectLinks() => ExchangeAsync(sendByCourier);

    [Benchmark]
    public Task AkkaRemote() => ExchangeAsync(sendByCourier);

    [Benchmark]
    public Task Delivery() => ExchangeAsync(sendByDelivery);

    private static async Task<ClusterNode> JoinAsync(string[] members, string hocon)
    {
        var options = new NodeOptions { Join = members, Hocon = hocon };
        var node = new ClusterNode(options.ToSetup(isOperator: false, new RunCodec(RunOptions.BuiltInCatalog)));
        await node.JoinAsync(options.JoinTimeout, [], default);
        return node;
    }

    private static void Repeat(Action send)
    {
        for (var group = 0; group < Groups; group++)
        {
            send();
        }
    }

    private static IActorRef Remote(ClusterNode from, ClusterNode on, IActorRef actor) =>
        from.System.UserActorOn(on.Cluster.SelfAddress, actor.Path.Name);

    private static IActorRef Receiver(ClusterNode node, string name, Action onMessage) =>
        node.System.ActorOf(AkkaSettings.PropsOf(() => new Consumer(onMessage)), name);

    /// <summary>Returns the actor that takes the messages to send. Chunks and window are the size of the courier's.</summary>
    private static IActorRef Flow(ClusterNode from, ClusterNode to, string name, Action onMessage)
    {
        var producing = ProducerController.Settings.Create(from.System) with { ChunkLargeMessagesBytes = OutgoingStream.FrameBytes };
        var window = OutgoingStream.WindowBytes / OutgoingStream.FrameBytes;
        var consuming = ConsumerController.Settings.Create(to.System) with { FlowControlWindow = window };
        var producer = from.System.ActorOf(AkkaSettings.PropsOf(() => new Producer()));
        var producerController = from.System.ActorOf(
            ProducerController.Create<IWireMessage>(from.System, name, Option<Props>.None, producing), name);
        var consumerController = to.System.ActorOf(
            ConsumerController.Create<IWireMessage>(to.System, Option<IActorRef>.None, consuming), $"{name}-consumer");
        producerController.Tell(new ProducerController.Start<IWireMessage>(producer));
        producerController.Tell(new ProducerController.RegisterConsumer<IWireMessage>(Remote(from, to, consumerController)));
        consumerController.Tell(new ConsumerController.Start<IWireMessage>(Receiver(to, name, onMessage)));
        return producer;
    }

    private async Task StartAsync(string hocon)
    {
        near = await JoinAsync([], hocon);
        far = await JoinAsync([near.Cluster.SelfAddress.Name()], hocon);
        var message = new RoundOpened(default, new byte[Bytes], [], []);

        var home = Receiver(near, "home", CountAnswer);
        var homeFromFar = Remote(far, near, home);
        var away = Receiver(far, "away", () => Repeat(() => far.Transport.Send(homeFromFar, message, homeFromFar)));
        var awayFromNear = Remote(near, far, away);
        sendByCourier = () => near.Transport.Send(awayFromNear, message, home);

        var back = Flow(far, near, "back", CountAnswer);
        var forth = Flow(near, far, "forth", () => Repeat(() => back.Tell(message)));
        sendByDelivery = () => forth.Tell(message);
    }

    private Task ExchangeAsync(Action send)
    {
        answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
        missing = Groups;
        send();
        return answered.Task.WaitAsync(TimeSpan.FromSeconds(30));
    }

    private void CountAnswer()
    {
        if (Interlocked.Decrement(ref missing) == 0)
        {
            answered.SetResult();
        }
    }

    private sealed class Consumer(Action onMessage) : UntypedActor
    {
        protected override void OnReceive(object message)
        {
            (message as ConsumerController.Delivery<IWireMessage>)?.ConfirmTo.Tell(ConsumerController.Confirmed.Instance);
            onMessage();
        }
    }

    private sealed class Producer : UntypedActor
    {
        private readonly Queue<object> waiting = [];
        private IActorRef? demand;

        protected override void OnReceive(object message)
        {
            if (message is ProducerController.RequestNext<IWireMessage> request)
            {
                demand = request.SendNextTo;
            }
            else
            {
                waiting.Enqueue(message);
            }

            if (demand is not null && waiting.TryDequeue(out var next))
            {
                demand.Tell(next);
                demand = null;
            }
        }
    }
}
