namespace ActorCps;

/// <summary>
/// The uplink of one run. A resource block (RB) of B hertz by t seconds carries <c>t·B·log2(1 + g·p/N)</c> bits, for a
/// gain g, a transmit power p and a noise power N, both in watts on one RB.
/// </summary>
internal sealed class Radio
{
    /// <summary>The blocks that a payload needs on a channel that carries nothing.</summary>
    public const long NoSignal = long.MaxValue;

    /// <summary>More blocks than this count as no signal, so that sums over a fleet cannot overflow.</summary>
    private const double MostBlocks = 1e11;

    private readonly double symbolsPerBlock;
    private readonly double snrPerGain;

    public Radio(RunContext context, ChannelModel channel)
    {
        var slot = context.Get(RadioKeys.Slot);
        var budget = Math.Floor((context.Get(RadioKeys.Interval) / slot) + 1e-6) * context.Get(RadioKeys.BlocksPerSlot);
        Budget = budget <= Limits.BudgetBlocks ? (int)budget : throw context.Error(
            context.IsGiven(RadioKeys.Interval) ? RadioKeys.Interval : RadioKeys.BlocksPerSlot,
            $"a round would have more than the limit of {Setting.Show(Limits.BudgetBlocks)} RBs. Lower radio.interval_s or radio.blocks_per_slot.");
        symbolsPerBlock = slot * context.Get(RadioKeys.Bandwidth);
        snrPerGain = context.Get(RadioKeys.Power) / context.Get(RadioKeys.Noise);
        JoulesPerBlock = context.Get(RadioKeys.Power) * slot;
        Gain = channel.Prepare(context);
    }

    /// <summary>RBs in a round.</summary>
    public int Budget { get; }

    public double JoulesPerBlock { get; }

    public ChannelGain Gain { get; }

    /// <summary>The RBs that a payload needs, or <see cref="NoSignal"/>.</summary>
    public static long Blocks(long bits, double bitsPerBlock)
    {
        var blocks = Math.Ceiling(bits / bitsPerBlock);
        return blocks <= MostBlocks ? Math.Max(1, (long)blocks) : NoSignal;
    }

    public double BitsPerBlock(double gain) => symbolsPerBlock * PortableMath.Log2(1 + (gain * snrPerGain));
}
