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

    /// <summary>Hears this node's HOST:PORT once others can join it. That is the moment to start workers.</summary>
    public Action<string>? OnListening { get; init; }
}
