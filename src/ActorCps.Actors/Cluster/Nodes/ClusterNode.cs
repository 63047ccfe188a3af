using System.Diagnostics;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;

namespace ActorCps.Actors;

/// <summary>One life of a cluster member, from its start to its removal. A node that comes back is a new one.</summary>
internal sealed class ClusterNode : IAsyncDisposable
{
    /// <summary>The name of the actor that speaks for a node.</summary>
    public const string ActorName = "node";

    private const double SecondsBetweenDiagnoses = 2;

    private readonly TaskCompletionSource<NodeEnd> ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource disposed = new();
    private readonly IPEndPoint[] members;
    private readonly NodeCertificates? certificates;
    private readonly ShutdownGuard shutdownGuard;

    /// <exception cref="InputException">Its addresses or certificates cannot be used.</exception>
    public ClusterNode(NodeSetup setup)
    {
        Setup = setup;
        var addresses = NodeAddresses.Resolve(setup);
        var listen = addresses.Listen;

        // A batch of writes waits for the end of a read, and TLS reports none for data that came with its handshake.
        var security = setup.Tls is null ? "enable-ssl = off" : "enable-ssl = on, batching.enabled = off";
        var build = Roles.BuildPrefix + setup.Runs.Build;
        var jobs = $"{Roles.JobsPrefix}{setup.Jobs}";
        var own = ConfigurationFactory.ParseString($$"""
            akka.remote.dot-netty.tcp { hostname = "{{listen.Address}}", port = {{listen.Port}}, {{security}} }
            akka.cluster.roles = [{{string.Join(", ", setup.Roles)}}, "{{build}}", "{{jobs}}"]
            """);
        var config = own.WithFallback(setup.Overrides)
            .WithFallback(AkkaSettings.Load("cluster.conf"))
            .WithFallback(AkkaSettings.Local);
        certificates = setup.Tls is null ? null : Certificates.Load(setup.Tls);
        var tls = certificates?.ToAkka(new TlsRefusals(setup.OnNote).Add);
        var patience = AkkaSettings.Applying(setup.Overrides, () => Arbiter.Patience.Of(config));
        var hasLinks = AkkaSettings.Applying(setup.Overrides, () => config.GetBoolean("actorcps.direct-links"));
        var links = new LinkSetup(listen.Address, FirstOnly(setup.OnNote));
        System = AkkaSettings.StartSystem(setup.Overrides, () => tls is null
            ? ActorSystem.Create(AkkaSettings.SystemName, config)
            : ActorSystem.Create(AkkaSettings.SystemName, BootstrapSetup.Create().WithConfig(config).And(tls)));
        shutdownGuard = new ShutdownGuard(System);
        Cluster = Cluster.Get(System);
        members = addresses.Join;
        Transport = ClusterTransport.Start(System, hasLinks ? certificates?.Secure(links) ?? links : null, ShutDown);
        System.ActorOf(AkkaSettings.PropsOf(() => new Arbiter(patience, reason => End(new NodeEnd.CutOff(reason)))), "arbiter");
    }

    public NodeSetup Setup { get; }

    public ActorSystem System { get; }

    public Cluster Cluster { get; }

    public ClusterTransport Transport { get; }

    /// <summary>Cancelled when the node is disposed of, so that what is left of its runs frees its threads.</summary>
    public CancellationToken Disposal => disposed.Token;

    public Task<NodeEnd> Ended => ended.Task;

    public void End(NodeEnd why) => ended.TrySetResult(why);

    /// <summary>Waits until this node is a full member.</summary>
    /// <param name="timeout">How long to try.</param>
    /// <param name="formerPeers">For a node that starts clusters: members to try before it starts another.</param>
    /// <param name="cancel">Gives up.</param>
    /// <exception cref="RunFailedException">No member answered in time, or TLS rules the join out.</exception>
    public async Task JoinAsync(TimeSpan timeout, IEnumerable<Address> formerPeers, CancellationToken cancel)
    {
        var clock = Stopwatch.StartNew();
        var up = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Cluster.RegisterOnMemberUp(() => up.TrySetResult());
        await UntilOneListensAsync(timeout, cancel);
        Address[] seeds = [.. members.Select(point => NodeAddresses.ToAkka(point, certificates is not null))];
        Cluster.JoinSeedNodes(seeds.Length > 0 ? seeds : formerPeers.Prepend(Cluster.SelfAddress).Distinct());
        var joined = Task.WhenAny(up.Task, Ended);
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
        await disposed.CancelAsync();
        await Task.WhenAny(System.Terminate(), Task.Delay(TimeSpan.FromSeconds(5)));
    }

    /// <summary>A firewall keeps every peer out, and the user need hear of only one.</summary>
    private static Action<string> FirstOnly(Action<string> note)
    {
        var notes = 0;
        return line =>
        {
            if (Interlocked.Increment(ref notes) == 1)
            {
                note(line);
            }
        };
    }

    /// <summary>A run would wait for ever for a lost message. Without this node it goes on, or fails if this is its operator.</summary>
    private void ShutDown(string reason)
    {
        if (Setup.Roles.Contains(Roles.Operator))
        {
            Setup.OnNote($"This node shuts down, because {reason}.");
        }

        End(new NodeEnd.CutOff(reason));
        _ = System.Terminate();
    }

    /// <summary>Akka tries a join once a second, so a node that starts a moment before its operator would lose that second.</summary>
    private async Task UntilOneListensAsync(TimeSpan timeout, CancellationToken cancel)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        patience.CancelAfter(timeout);
        if (members.Length > 0)
        {
            await Task.WhenAny(members.Select(member => PortProbe.UntilOpenAsync(member, patience.Token)));
            await patience.CancelAsync();
        }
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

    /// <summary>It was downed, lost the node that decides, or could not read a message.</summary>
    public sealed record CutOff(string Reason) : NodeEnd;
}
