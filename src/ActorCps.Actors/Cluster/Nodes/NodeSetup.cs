using Akka.Configuration;

namespace ActorCps.Actors;

/// <summary>All that a node needs to take part in a cluster.</summary>
/// <param name="Roles">Some of <see cref="Actors.Roles.All"/>.</param>
/// <param name="Listen">HOST:PORT; port 0 takes a free one.</param>
/// <param name="Join">Members to contact, as HOST:PORT; none starts a new cluster.</param>
/// <param name="Runs">How runs are described to other nodes, and rebuilt there.</param>
internal sealed record NodeSetup(IReadOnlyList<string> Roles, string Listen, IReadOnlyList<string> Join, IRunCodec Runs)
{
    /// <summary>The folder of certificates for mutual TLS.</summary>
    public string? Tls { get; init; }

    /// <summary>The user's word that an address beyond loopback may go without TLS.</summary>
    public bool Insecure { get; init; }

    /// <summary>How many whole runs it takes at once, which is also its weight when devices are spread.</summary>
    public int Jobs { get; init; } = Environment.ProcessorCount;

    public TimeSpan JoinTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>The user's HOCON, which goes before ours.</summary>
    public Config Overrides { get; init; } = Config.Empty;

    /// <summary>Takes a line for the user about a peer that TLS kept out, or that has no direct link.</summary>
    public Action<string> OnNote { get; init; } = _ => { };
}

/// <summary>Carries a run to another node. The actors know neither scenario files nor applications, so their host provides it.</summary>
internal interface IRunCodec
{
    /// <summary>Names the code that decides results. Nodes with another are refused.</summary>
    string Build { get; }

    RunOrder Describe(RunPlan plan);

    /// <param name="order">The run.</param>
    /// <param name="fetch">Gets a file from the operator by its hash, and waits for it; null if the operator cannot read it.</param>
    /// <exception cref="InputException">This node cannot take part: it lacks code, or has other code or data.</exception>
    RunPlan Rebuild(RunOrder order, Func<string, byte[]?> fetch);

    /// <summary>The file with this hash, if it belongs to a run that was described here; otherwise null.</summary>
    byte[]? ReadFile(string hash);
}
