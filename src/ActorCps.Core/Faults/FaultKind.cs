namespace ActorCps;

/// <summary>A kind of fault: its name, its keys, and how to make its rule.</summary>
internal sealed record FaultKind(string Name, string Summary, Setting[] OwnSettings, Func<FaultScope, FaultRule> Create)
{
    /// <summary>The kinds that read no file.</summary>
    public static IEnumerable<FaultKind> Basic =>
    [
        LossFault.Kind, BurstLossFault.Kind, DelayFault.Kind, DuplicateFault.Kind, PartitionFault.Kind,
        CrashFault.Kind, ChurnFault.Kind, StragglerFault.Kind, InflateFault.Kind, CorruptFault.Kind,
        OutageFault.Kind, BudgetCutFault.Kind, StaleChannelFault.Kind, NoisyChannelFault.Kind,
    ];

    /// <summary>True if it strikes the cell as a whole, and so takes no devices.</summary>
    public bool IsCellWide { get; init; }

    public Setting[] Settings => IsCellWide
        ? [FaultKeys.Kind, FaultKeys.Rounds, .. OwnSettings]
        : [FaultKeys.Kind, FaultKeys.Devices, FaultKeys.Share, FaultKeys.Rounds, .. OwnSettings];
}
