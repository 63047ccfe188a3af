using ActorCps.Actors;
using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>How to run a scenario, and the code of your own that it may name. None of this changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>The run folder to write; null keeps everything in memory.</summary>
    public string? Folder { get; init; }

    /// <summary>Replace the results that <see cref="Folder"/> holds.</summary>
    public bool Overwrite { get; init; }

    /// <summary>
    /// Start, or go on if <see cref="Folder"/> holds this same experiment unfinished, or return at once if it holds it finished.
    /// So a scheduler can start the same program again and again.
    /// </summary>
    public bool Resume { get; init; }

    /// <summary>Record every offer: in offers.csv, and in the reports that <see cref="OnRound"/> gets.</summary>
    public bool Trace { get; init; }

    /// <summary>How many runs may go on at once; null fits the cores, or the workers, and the fleet.</summary>
    public int? Jobs { get; init; }

    /// <summary>Pace the rounds to the wall clock, one every <c>radio.interval_s</c>.</summary>
    public bool Realtime { get; init; }

    /// <summary>Policies of your own.</summary>
    public IReadOnlyList<Policy> Policies { get; init; } = [];

    /// <summary>Applications of your own.</summary>
    public IReadOnlyList<Application> Applications { get; init; } = [];

    /// <summary>Channel models of your own.</summary>
    public IReadOnlyList<ChannelModel> Channels { get; init; } = [];

    /// <summary>Kinds of fault of your own.</summary>
    public IReadOnlyList<FaultKind> FaultKinds { get; init; } = [];

    /// <summary>Assemblies that hold more of all four.</summary>
    public IReadOnlyList<Plugin> Plugins { get; init; } = [];

    /// <summary>Where the actors run. Null starts an actor system in this process, for the one call.</summary>
    public RunHost? Host { get; init; }

    /// <summary>How long one call of code of your own may take before the run fails.</summary>
    public TimeSpan UserCodeTimeout { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>
    /// Resume although code of your own has changed since the folder was begun. The summary then warns that it mixes two versions.
    /// </summary>
    public bool AllowChangedCode { get; init; }

    /// <summary>Called as each round ends, from several threads if several runs go on. The run waits for it.</summary>
    public Action<RoundProgress>? OnRound { get; init; }

    /// <summary>Hears how the input was read and what is doubtful in it, before anything is run. A sweep may repeat itself.</summary>
    public Action<Notice>? OnNotice { get; init; }

    /// <summary>Hears several times a second what is being done, so that a long wait for the next round can be explained.</summary>
    public Action<string>? OnBusy { get; init; }

    /// <summary>All that a scenario can name with these options.</summary>
    /// <exception cref="InputException">A part of your own has a name that is taken or cannot be used.</exception>
    public Catalog Catalog => Applications.Concat<object>(Policies).Concat(Channels).Concat(FaultKinds)
        .Aggregate(Plugins.Aggregate(BaseCatalog, (catalog, plugin) => plugin.AddTo(catalog)), Add);

    internal static Catalog BuiltInCatalog { get; } = new(
    [
        .. BuiltInApplications.All,
        .. BuiltInPolicies.All,
        .. BuiltInChannels.All, new TraceChannel(),
        .. BuiltInFaults.All, new AvailabilityFault(),
        new PlaceReader(),
    ]);

    /// <summary>The parts that count as ours, and so are not timed.</summary>
    internal Catalog BaseCatalog { get; init; } = BuiltInCatalog;

    internal DataFiles.Cache Data { get; init; } = new();

    /// <summary>The bytes that a process may have.</summary>
    internal long MemoryLimit { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Ends a <see cref="Guard"/>.</summary>
    internal CancellationToken Cancel { get; init; }

    /// <inheritdoc cref="RunControl.StopGrace"/>
    internal TimeSpan StopGrace { get; init; } = RunControl.DefaultStopGrace;

    /// <summary>Makes a call outside any round, and gives up on it if it is cancelled or the user's code in it hangs.</summary>
    internal T Guard<T>(Func<T> call) => GuardedCall.Run(call, this);

    internal void Tell(NoticeKind kind, string text) => OnNotice?.Invoke(new(kind, text));

    private static Catalog Add(Catalog catalog, object part) => part is IProgramPart program
        ? catalog.With(program, $"({program.Origin})").WithUserOption(program.Option)
        : catalog.With(part, $"({part.GetType().Name})");
}
