namespace ActorCps;

/// <summary>The kinds of fault that read no file.</summary>
internal static class BuiltInFaults
{
    public static readonly FaultKind[] All =
    [
        new LossFault(),
        new BurstLossFault(),
        new DelayFault(),
        new DuplicateFault(),
        new PartitionFault(),
        new CrashFault(),
        new ChurnFault(),
        new StragglerFault(),
        new InflateFault(),
        new CorruptFault(),
        new OutageFault(),
        new BudgetCutFault(),
        new StaleChannelFault(),
        new NoisyChannelFault(),
    ];
}
