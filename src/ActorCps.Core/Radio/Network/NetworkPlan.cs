namespace ActorCps;

/// <summary>A run's network of cells: its geography, and the terms on which its base stations work. It never changes.</summary>
internal sealed class NetworkPlan
{
    private readonly Lazy<short[]> firstCells;
    private readonly double roundS;
    private readonly double slotS;
    private readonly double gapS;
    private readonly int deviceBlocks;

    /// <exception cref="InputException">Its keys cannot be used together.</exception>
    public NetworkPlan(RunContext context, Geography geography, Radio radio)
    {
        Geography = geography;
        roundS = context.Get(RadioKeys.Interval);
        slotS = radio.SlotS;
        gapS = context.Get(NetworkKeys.Interruption);
        deviceBlocks = context.Get(NetworkKeys.DeviceBlocks) ?? Math.Max(1, context.Get(RadioKeys.BlocksPerSlot));
        Check(context, radio);
        Power = new PowerControl(context, deviceBlocks);
        Hysteresis = PortableMath.FromDecibels(context.Get(NetworkKeys.Hysteresis));
        TriggerRounds = (int)Math.Clamp(Math.Ceiling((context.Get(NetworkKeys.TimeToTrigger) / roundS) - 1e-6), 1, Limits.Rounds);
        InterferenceMargin = PortableMath.FromDecibels(context.Get(NetworkKeys.Margin) ?? (radio.Link is McsLink ? 0 : 1));
        PricesInterference = Cells > 1 && context.IsAdaptive && context.Get(NetworkKeys.PricesInterference);
        context.WarnOfIdle(!context.IsAdaptive, "without an adaptive policy", NetworkKeys.PricesInterference);
        var devices = context.Devices;
        firstCells = new(() => Attach(devices));
    }

    public Geography Geography { get; }

    public int Cells => Geography.Cells.Count;

    public PowerControl Power { get; }

    /// <summary>How many times as strong a neighbour must be, for <see cref="TriggerRounds"/> in a row, to take a device over.</summary>
    public double Hysteresis { get; }

    public int TriggerRounds { get; }

    /// <summary>The whole rounds for which a device is off the air after a handover.</summary>
    public int SilentRounds => (int)Math.Min(Limits.Rounds, Radio.SlotsIn(gapS, roundS));

    /// <summary>A factor on the interference that has been seen.</summary>
    public double InterferenceMargin { get; }

    public bool PricesInterference { get; }

    /// <summary>Each device's cell in round 1: the strongest. Do not change the array.</summary>
    public short[] FirstCells => firstCells.Value;

    /// <summary>The most blocks that a device can use in a whole round.</summary>
    public long MostBlocks => BlocksIn(roundS);

    /// <summary>The place of the largest gain; of equal ones, the first.</summary>
    public static int Strongest(ReadOnlySpan<float> gains)
    {
        var strongest = 0;
        for (var cell = 1; cell < gains.Length; cell++)
        {
            strongest = gains[cell] > gains[strongest] ? cell : strongest;
        }

        return strongest;
    }

    /// <summary>The most blocks that it can use so many rounds after its first in a new cell; null once the gap is over.</summary>
    public long? MostBlocksAfterHandover(int rounds)
    {
        var leftOfGapS = gapS - (rounds * roundS);
        return leftOfGapS > 0 ? BlocksIn(Math.Max(0, roundS - leftOfGapS)) : null;
    }

    private long BlocksIn(double seconds) => (long)Math.Min(Limits.BudgetBlocks, deviceBlocks * Radio.SlotsIn(seconds, slotS));

    private void Check(RunContext context, Radio radio)
    {
        if (deviceBlocks > Math.Max(1, context.Get(RadioKeys.BlocksPerSlot)))
        {
            throw context.Error(NetworkKeys.DeviceBlocks, "a device cannot use more RBs than a slot has. Lower network.device_blocks.");
        }

        if ((long)radio.Budget * Cells > Limits.BudgetBlocks)
        {
            throw context.Error(RadioKeys.Interval, $"the {Wording.Count(Cells, "cell")} would have more than the limit of "
                + $"{Wording.Number(Limits.BudgetBlocks)} RBs a round. Lower radio.interval_s or radio.blocks_per_slot.");
        }
    }

    private short[] Attach(int devices)
    {
        var cellOf = new short[devices];
        var gains = new float[Cells];
        for (var device = 0; device < devices; device++)
        {
            Geography.Gains(device, round: 1, gains);
            cellOf[device] = (short)Strongest(gains);
        }

        return cellOf;
    }
}
