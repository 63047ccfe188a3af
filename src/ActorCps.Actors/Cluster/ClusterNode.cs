using System.Diagnostics;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Akka.Configuration;

namespace ActorCps.Actors;

/// <summary>One life of a cluster member, from its start to its removal. A node that comes back is a new one.</summary>
internal sealed class ClusterNode : IAsyncDisposable
{
    private const double SecondsBetweenDiagnoses = 2;

    private readonly TaskCompletionSource<NodeEnd> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly IPEndPoint[] members;
    private readonly NodeCertificates? certificates;
    private readonly ShutdownGuard shutdownGuard;

    /// <exception cref="InputException">Its addresses or certificates cannot be used.</exception>
    public ClusterNode(NodeSetup setup)
    {
        Setup = setup;
        var addresses = NodeAddresses.Resolve(setup);
        var listen = addresses.Listen;
        var ssl = setup.Tls is null ? "off" : "on";
        var own = ConfigurationFactory.ParseString($$"""
            akka.remote.dot-netty.tcp { hostname = "{{listen.Address}}", port = {{listen.Port}}, enable-ssl = {{ssl}} }
            akka.cluster.roles = [{{string.Join(", ", setup.Roles)}}, "{{Roles.BuildPrefix}}{{setup.Runs.Build}}"]
            """);
        var config = own.WithFallback(setup.Overrides)
            .WithFallback(AkkaSettings.Load("cluster.conf"))
            .WithFallback(AkkaSettings.Local)
            .WithFallback(ClusterSharding.DefaultConfig());
        certificates = setup.Tls is null ? null : Certificates.Load(setup.Tls);
        var tls = certificates?.ToAkka(new TlsRefusals(setup.OnRefusal).Add);
        var patience = AkkaSettings.Applying(setup.Overrides, () => Arbiter.Patience.Of(config));
        System = AkkaSettings.StartSystem(setup.Overrides, () => tls is null
            ? ActorSystem.Create(AkkaSettings.SystemName, config)
            : ActorSystem.Create(AkkaSettings.SystemName, BootstrapSetup.Create().WithConfig(config).And(tls)));
        shutdownGuard = new ShutdownGuard(System);
        Cluster = Cluster.Get(System);
        members = addresses.Join;
        Transport = new ClusterTransport(System);
        Region = GroupHost.StartRegion(System, run => Current is var (current, plan) && current == run ? plan : null, Transport);
        System.ActorOf(AkkaSettings.PropsOf(() => new NodeActor(this)), NodeActor.Name);
        System.ActorOf(AkkaSettings.PropsOf(() => new Arbiter(patience, reason => End(new NodeEnd.CutOff(reason)))), "arbiter");
    }

    public NodeSetup Setup { get; }

    public ActorSystem System { get; }

    public Cluster Cluster { get; }

    public Transport Transport { get; }

    /// <summary>The shard region of the groups.</summary>
    public IActorRef Region { get; }

    /// <summary>The run that this node is enlisted for, and its plan. It is one object, so that threads see the two together.</summary>
    public Tuple<int, RunPlan>? Current { get; set; }

    public Task<NodeEnd> Ended => ended.Task;

    public void End(NodeEnd why) => ended.TrySetResult(why);

    /// <summary>Gives up what is left of the run that this node was enlisted for, so that its threads are free for the next.</summary>
    public void AbandonRun() => Current?.Item2.Monitor.Abandon();

    /// <summary>Waits until this node is a full member.</summary>
    /// <param name="timeout">How long to try.</param>
    /// <param name="formerPeers">For a node that starts clusters: members to try before it starts another.</param>
    /// <param name="cancel">Gives up.</param>
    /// <exception cref="RunFailedException">No member answered in time, or TLS rules the join out.</exception>
    public async Task JoinAsync(TimeSpan timeout, IEnumerable<Address> formerPeers, CancellationToken cancel)
    {
        var up = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Cluster.RegisterOnMemberUp(() => up.TrySetResult());
        Address[] seeds = [.. members.Select(point => NodeAddresses.ToAkka(point, certificates is not null))];
        Cluster.JoinSeedNodes(seeds.Length > 0 ? seeds : formerPeers.Prepend(Cluster.SelfAddress).Distinct());
        var joined = Task.WhenAny(up.Task, Ended);
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var wait = Math.Clamp((timeout - clock.Elapsed).TotalSeconds, 0, SecondsBetweenDiagnoses);
            await Task.WhenAny(joined, Task.Delay(TimeSpan.FromSeconds(wait), cancel));
            var diagnosis = joined.IsCompleted ? null : await DiagnoseAsync(cancel);
            cancel.ThrowIfCancellationRequested();
            if (diagnosis is null || joined.IsCompleted)
            {
                return;
            }

            if (diagnosis.IsFinal || clock.Elapsed >= timeout)
            {
                var within = diagnosis.IsFinal ? "" : $" within {Wording.Number(timeout.TotalSeconds)} s";
                throw new RunFailedException($"Could not join {string.Join(" or ", Setup.Join)}{within}. {diagnosis.Reason}");
            }
        }
    }

    /// <summary>Hands this node's groups over, and leaves.</summary>
    public async Task LeaveAsync()
    {
        shutdownGuard.Allow();
        await Task.WhenAny(Cluster.LeaveAsync(), Task.Delay(TimeSpan.FromSeconds(15)));
    }

    public async ValueTask DisposeAsync()
    {
        AbandonRun();
        await Task.WhenAny(System.Terminate(), Task.Delay(TimeSpan.FromSeconds(5)));
    }

    private async Task<JoinDiagnosis> DiagnoseAsync(CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(TimeSpan.FromSeconds(SecondsBetweenDiagnoses));
        return await JoinDiagnosis.MakeAsync(members, certificates, patience.Token);
    }
}

/// <summary>Why a node's life ended.</summary>
internal abstract record NodeEnd
{
    /// <summary>The operator has finished.</summary>
    public sealed record RunsEnded : NodeEnd;

    /// <summary>The operator will not have this node.</summary>
    public sealed record Refused(string Reason) : NodeEnd;

    /// <summary>It was downed, or lost the node that decides.</summary>
    public sealed record CutOff(string Reason) : NodeEnd;
}
