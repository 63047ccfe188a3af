using Akka.Actor;
using MemoryPack;

namespace ActorCps.Actors;

/// <summary>The operator is done with a node: for good and with a reason, or because its runs have ended. The node echoes it.</summary>
[MemoryPackable]
internal sealed partial record Dismiss(string? Refusal) : IWireMessage;

/// <summary>A run, as another node needs it. The scenario comes whole, so the node needs no file of it.</summary>
/// <param name="Scenario">The resolved scenario, as TOML.</param>
/// <param name="Policy">The run's policy.</param>
/// <param name="Seed">Its seed.</param>
/// <param name="Data">The hashes of its data, by role.</param>
/// <param name="UserCode">The builds of the user's classes in it.</param>
[MemoryPackable]
internal sealed partial record RunOrder(string Scenario, string Policy, int Seed, string Data, string UserCode)
{
    /// <summary>The operator's folder of named data sets.</summary>
    public string DataRoot { get; init; } = "";

    /// <summary>The files that the run has read or listed on the operator's disk.</summary>
    public DataFile[] Files { get; init; } = [];

    /// <summary>What the builds do not show of the user's parts, by their titles.</summary>
    public Dictionary<string, string> CodeMarks { get; init; } = [];

    /// <summary>True if the node runs the policy, even without the base station's role.</summary>
    public bool IsWhole { get; init; }

    /// <summary>How many groups the devices form at least.</summary>
    public int LeastGroups { get; init; }

    /// <summary>The operator's limit on one call of the user's code, which each node applies to its own threads.</summary>
    public TimeSpan UserCodeTimeout { get; init; }

    /// <summary>The operator's own plan. It does not travel, and spares that node building a second.</summary>
    [MemoryPackIgnore]
    public RunPlan? Plan { get; init; }
}

/// <summary>A file on the operator's disk, with the hash of its content if the run has read it.</summary>
[MemoryPackable]
internal sealed partial record DataFile(string Path, string? Hash);

/// <summary>A node lacks a file of a run's data.</summary>
[MemoryPackable]
internal sealed partial record FileWanted(string Hash) : IWireMessage;

/// <summary>The file as it is on the operator's disk; null if it cannot be read there.</summary>
[MemoryPackable]
internal sealed partial record FileSent(byte[]? Content) : IWireMessage;

/// <summary>A message with its addresses, before it is cut into frames.</summary>
[MemoryPackable]
internal sealed partial record Parcel(
    [property: MemoryPackAllowSerialize] IActorRef[] Targets, [property: MemoryPackAllowSerialize] IActorRef Sender, IWireMessage Message);

/// <summary>The next pieces of a stream of parcels. Each ends a parcel, except the last if <paramref name="Continues"/>.</summary>
[MemoryPackable]
internal sealed partial record Frame(long Stream, long Number, ReadOnlyMemory<byte>[] Pieces, bool Continues) : IWireMessage;

/// <summary>All frames before <paramref name="Next"/> have arrived.</summary>
[MemoryPackable]
internal sealed partial record FramesReceived(long Stream, long Next) : IWireMessage;

/// <summary>Frames may come directly to this port of the sender, from the first caller if it shows the token.</summary>
[MemoryPackable]
internal sealed partial record LinkOffer(int Port, byte[] Token) : IWireMessage;
