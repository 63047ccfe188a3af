namespace ActorCps.Experiments;

/// <summary>How this process is the operator of a cluster.</summary>
public sealed record ClusterOptions
{
    /// <summary>Its own address, roles and certificates.</summary>
    public NodeOptions Node { get; init; } = new();

    /// <summary>How many workers the first run waits for.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>How many of the workers are on this machine, so that a fleet which cannot fit their memory is refused.</summary>
    public int LocalWorkers { get; init; }

    /// <summary>What goes to the workers.</summary>
    public Spread Spread { get; init; }

    /// <summary>Hears this node's HOST:PORT as it starts. That is the moment to start workers, which wait for it.</summary>
    public Action<string>? OnListening { get; init; }
}

/// <summary>What a cluster spreads over its workers. No result depends on it.</summary>
public enum Spread
{
    /// <summary>Whole runs if there are several and each fits one process; otherwise devices.</summary>
    Auto,

    /// <summary>Whole runs, unless <c>cluster.on_node_loss</c> is "drop", which is about devices.</summary>
    Runs,

    /// <summary>The devices of one run after another.</summary>
    Devices,
}
