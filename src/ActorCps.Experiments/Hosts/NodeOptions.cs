using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>How one process takes part in a cluster. docs/cluster.md has the same as options of the tool.</summary>
public sealed record NodeOptions
{
    /// <summary>This node's address, as HOST:PORT. Port 0 takes a free one.</summary>
    public string Listen { get; init; } = "127.0.0.1:0";

    /// <summary>Members to contact, as HOST:PORT. With none, this node starts a new cluster.</summary>
    public IReadOnlyList<string> Join { get; init; } = [];

    /// <summary>What it hosts. Null is the base station on an operator's node, and devices on any other.</summary>
    public NodeRoles? Roles { get; init; }

    /// <summary>How many whole runs a worker takes at once, and its weight when devices are spread. Null is one a core.</summary>
    public int? Jobs { get; init; }

    /// <summary>A folder that <see cref="ClusterCertificates.Create"/> has filled, for mutual TLS.</summary>
    public string? Tls { get; init; }

    /// <summary>Your word that an address beyond loopback may go without TLS.</summary>
    public bool Insecure { get; init; }

    /// <summary>How long to try <see cref="Join"/>.</summary>
    public TimeSpan JoinTimeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Akka settings that go before ours. The address, the roles and TLS come from these options all the same.</summary>
    public string? Hocon { get; init; }

    /// <summary>Hears a line whenever a node joins, goes, or is kept out.</summary>
    public Action<string>? OnNote { get; init; }

    internal NodeSetup ToSetup(bool isOperator, IRunCodec runs)
    {
        var hosted = Roles ?? (isOperator ? NodeRoles.BaseStation : NodeRoles.Devices);
        (string Name, bool IsHeld)[] roles =
        [
            (Actors.Roles.Operator, isOperator),
            (Actors.Roles.BaseStation, hosted.HasFlag(NodeRoles.BaseStation)),
            (Actors.Roles.Devices, hosted.HasFlag(NodeRoles.Devices)),
        ];
        return new([.. roles.Where(role => role.IsHeld).Select(role => role.Name)], Listen, Join, runs)
        {
            Jobs = Math.Max(1, Jobs ?? Environment.ProcessorCount),
            Tls = Tls,
            Insecure = Insecure,
            JoinTimeout = JoinTimeout,
            Overrides = AkkaSettings.ParseOverrides(Hocon),
            OnNote = Note,
        };
    }

    internal void Note(string line) => OnNote?.Invoke(line);
}

/// <summary>What a node hosts, beside the operator if it is that.</summary>
[Flags]
public enum NodeRoles
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>The base station. If several nodes have this role, the others stand by.</summary>
    BaseStation = 1,

    /// <summary>Devices. Such a node is a worker.</summary>
    Devices = 2,
}
