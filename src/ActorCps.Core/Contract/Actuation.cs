namespace ActorCps;

/// <summary>
/// Closes the loop. After a round's deliveries, <see cref="OperatorSide.Command"/> writes a command for each device, which travels
/// on the downlink where faults can strike it. Then every device <see cref="DeviceSide.Act"/>s, whether or not it was granted, heard
/// its command or is on the air, and <see cref="OperatorSide.Observe"/> gets the effects to measure the goal by.
/// </summary>
/// <param name="CommandBytes">The size of each command, at least 1.</param>
public sealed record Actuation(int CommandBytes)
{
    /// <summary>What <see cref="Effect.Level"/> is, for the report's axis.</summary>
    public string LevelName { get; init; } = "level";
}

/// <summary>What a round came to in one device's own world. It is for measuring, and does not cross the air.</summary>
/// <param name="Cost">What the round cost there.</param>
/// <param name="Level">One number of its state, for the report to draw.</param>
public readonly record struct Effect(double Cost, double Level)
{
    /// <summary>
    /// What the report books to the device's age in this round; by default the cost. Where acting on an old reading is paid for in
    /// later rounds, this is that debt.
    /// </summary>
    public double CostOfAge { get; init; } = Cost;

    /// <summary>True once what the device controls has broken down.</summary>
    public bool HasFailed { get; init; }

    /// <summary>Whether the round's command reached it. The engine sets this.</summary>
    public bool WasCommanded { get; internal init; }
}
