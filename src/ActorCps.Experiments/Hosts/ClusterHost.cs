using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>This process as the operator of a cluster.</summary>
internal sealed class ClusterHost : RunHost
{
    private readonly ClusterOptions options;
    private readonly RunCodec codec = new() { Catalog = new Catalog([]) };
    private readonly NodeSetup setup;
    private readonly HashSet<string> members = [];
    private readonly Lock gate = new();
    private ClusterEmulator? emulator;
    private Task<Emulator>? starting;

    /// <summary>Checks the options and the addresses, and starts nothing yet.</summary>
    public ClusterHost(ClusterOptions options)
    {
        if (options.Workers < 1)
        {
            throw new InputException("--workers must be at least 1.");
        }

        this.options = options;
        setup = options.Node.ToSetup(isOperator: true, codec);
        NodeAddresses.Resolve(setup);
        if (setup.Tls is not null)
        {
            Certificates.Load(setup.Tls);
        }
    }

    internal override int? LocalWorkers => options.LocalWorkers;

    internal override Task<Emulator> StartAsync(Catalog catalog, CancellationToken cancel)
    {
        lock (gate)
        {
            codec.Catalog = catalog;
            starting ??= JoinAsync(cancel);
            return starting;
        }
    }

    /// <summary>Every run enlists its nodes anew, but the user hears of each node's joining once.</summary>
    internal override void Announce(NodeEvent happened)
    {
        lock (gate)
        {
            var isNews = happened.Event == "joined"
                ? members.Add(happened.Node)
                : members.Remove(happened.Node) || happened.Event != "left";
            if (isNews)
            {
                options.Node.Note($"{happened.Event} {happened.Node}".TrimEnd() + $": {happened.Detail}");
            }
        }
    }

    private protected override ValueTask StopAsync() => emulator?.DisposeAsync() ?? default;

    private async Task<Emulator> JoinAsync(CancellationToken cancel)
    {
        var node = new ClusterNode(setup);
        var address = node.Cluster.SelfAddress.Name();
        emulator = new ClusterEmulator(node, options.Workers);
        options.Node.Note($"The operator listens on {address}.");
        await emulator.JoinAsync(cancel);
        options.OnListening?.Invoke(address);
        return emulator;
    }
}
