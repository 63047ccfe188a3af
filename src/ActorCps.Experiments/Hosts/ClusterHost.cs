using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>This process as the operator of a cluster.</summary>
internal sealed class ClusterHost : RunHost
{
    private const int GroupsAWorker = 12;

    private readonly ClusterOptions options;
    private readonly NodeSetup setup;
    private readonly Dictionary<string, string> lastEventOf = [];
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
        // This node takes its runs' plans as they are, so it needs to know no code by name.
        setup = options.Node.ToSetup(isOperator: true, new RunCodec(new Catalog([])));
        NodeAddresses.Resolve(setup);
        if (setup.Tls is not null)
        {
            Certificates.Load(setup.Tls);
        }
    }

    internal override int? LocalWorkers => options.LocalWorkers;

    /// <summary>With some to each worker, the groups can be dealt evenly.</summary>
    internal override int LeastGroups => Math.Max(base.LeastGroups, GroupsAWorker * options.Workers);

    internal override Spread? Spread => options.Spread;

    internal override Task<Emulator> StartAsync(CancellationToken cancel)
    {
        lock (gate)
        {
            if (starting is null or { IsCompleted: true, IsCompletedSuccessfully: false })
            {
                starting = JoinAsync(cancel);
            }

            return starting;
        }
    }

    /// <summary>Several runs may tell of the same event, but the user hears of it once.</summary>
    internal override void Announce(NodeEvent happened)
    {
        lock (gate)
        {
            var isRepeat = happened.Event != "rewound" && lastEventOf.GetValueOrDefault(happened.Node) == happened.Event + happened.Detail;
            lastEventOf[happened.Node] = happened.Event + happened.Detail;
            if (!isRepeat)
            {
                options.Node.Note($"{happened.Event} {happened.Node}".TrimEnd() + $": {happened.Detail}");
            }
        }
    }

    internal override void KeepWorkers() => emulator?.KeepsWorkers = options.LocalWorkers == 0;

    private protected override ValueTask StopAsync() => emulator?.DisposeAsync() ?? default;

    private async Task<Emulator> JoinAsync(CancellationToken cancel)
    {
        // An earlier try may have failed.
        await StopAsync();
        emulator = null;

        // Workers take as long to start as this node does, so they hear its address first.
        var addresses = NodeAddresses.Resolve(setup);
        var listen = addresses.ListenOnFixedPort();
        options.Node.Note($"The operator listens on {listen}.");
        addresses.WarnOfHiddenLoopback(setup.Listen, options.Node.Note);
        options.OnListening?.Invoke(listen);
        emulator = new ClusterEmulator(NodeStart.Start(setup with { Listen = listen }), options.Workers, Announce);
        await emulator.JoinAsync(cancel);
        return emulator;
    }
}
