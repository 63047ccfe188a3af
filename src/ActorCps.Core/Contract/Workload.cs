namespace ActorCps;

/// <summary>An application made ready for one run. Both factories may be called many times, from any thread.</summary>
/// <param name="createOperator">Makes the operator's rules, as they are before round 1.</param>
/// <param name="createDevice">Makes the rules of one device, as they are before round 1.</param>
public sealed class Workload(Func<OperatorSide> createOperator, Func<int, DeviceSide> createDevice)
{
    /// <summary>How utilities reach the scheduler.</summary>
    public UtilityFlow Flow { get; init; } = UtilityFlow.Reported;

    /// <summary>
    /// Set to false if a device remembers nothing from one round to the next. It then gets no receipts, never waits
    /// for one, and is left out of checkpoints.
    /// </summary>
    public bool DevicesKeepState { get; init; } = true;

    /// <summary>
    /// Checks that the operator and one device agree, and returns what is wrong, or null. Chaos and conformance checks
    /// call it after a run whose last rounds had no faults, when the device has had all its receipts.
    /// </summary>
    public Func<OperatorSide, DeviceSide, string?>? Audit { get; init; }

    /// <summary>Set it if the operator commands the devices. They must then keep state.</summary>
    public Actuation? Actuation { get; init; }

    /// <summary>Set it if devices take time to compute, or may go on past a round's deadline.</summary>
    public Computation? Computation { get; init; }

    /// <summary>True has <see cref="OperatorSide.Revalue"/> called on the reported flow too, with the reports that arrived.</summary>
    public bool RevaluesReports { get; init; }

    /// <summary>Replaces <see cref="Application.Goal"/>, where that depends on the scenario. All its runs need the same.</summary>
    public Goal? Goal { get; init; }

    /// <summary>What is known of the offers and the devices beforehand.</summary>
    public WorkloadTraits Traits { get; init; } = new();

    internal Func<OperatorSide> CreateOperator { get; } = createOperator;

    internal Func<int, DeviceSide> CreateDevice { get; } = createDevice;

    /// <summary>The same workload with other factories, and an audit of what they make.</summary>
    internal Workload WithSides(
        Func<OperatorSide> operatorSide, Func<int, DeviceSide> deviceSide, Func<OperatorSide, DeviceSide, string?>? audit) =>
        new(operatorSide, deviceSide)
        {
            Flow = Flow,
            DevicesKeepState = DevicesKeepState,
            Actuation = Actuation,
            Computation = Computation,
            RevaluesReports = RevaluesReports,
            Goal = Goal,
            Audit = audit,
            Traits = Traits,
        };
}

/// <summary>How utilities reach the scheduler.</summary>
public enum UtilityFlow
{
    /// <summary>The operator broadcasts its state, and every device reports what its data is worth.</summary>
    Reported,

    /// <summary>The operator estimates each worth from history, and only granted devices wake.</summary>
    Expected,
}
