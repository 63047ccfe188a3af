using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The uplink of one run. A resource block (RB) of B hertz by t seconds holds t·B symbols, at an SNR of g·p/N, for a gain g, a
/// transmit power p and a noise power N, both in watts on one RB. The <see cref="LinkModel"/> says what a symbol carries.
/// </summary>
internal sealed class Radio
{
    /// <summary>The blocks that a payload needs on a channel that carries nothing.</summary>
    public const long NoSignal = long.MaxValue;

    /// <summary>More blocks than this count as no signal, so that sums over a fleet cannot overflow.</summary>
    private const double MostBlocks = 1e11;

    private readonly LinkModel link;
    private readonly double symbolsPerBlock;
    private readonly double snrPerGain;

    public Radio(RunContext context, ChannelGain gain, LinkModel link)
    {
        this.link = link;
        Gain = gain;
        Budget = BudgetOf(context);
        symbolsPerBlock = context.Get(RadioKeys.Slot) * context.Get(RadioKeys.Bandwidth);
        snrPerGain = context.Get(RadioKeys.Power) / context.Get(RadioKeys.Noise);
        JoulesPerBlock = context.Get(RadioKeys.Power) * context.Get(RadioKeys.Slot);
    }

    /// <summary>RBs in a round.</summary>
    public int Budget { get; }

    public double JoulesPerBlock { get; }

    public ChannelGain Gain { get; }

    /// <inheritdoc cref="ChannelModel.PrepareFleet"/>
    public FleetGains? FleetGains { get; init; }

    /// <summary>The RBs that a payload needs, or <see cref="NoSignal"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Blocks(long bits, double bitsPerBlock)
    {
        var blocks = Math.Ceiling(bits / bitsPerBlock);
        return blocks <= MostBlocks ? Math.Max(1, double.ConvertToIntegerNative<long>(blocks)) : NoSignal;
    }

    public double BitsPerBlock(double gain)
    {
        var bits = 0.0;
        BitsPerBlock([gain], new Span<double>(ref bits));
        return bits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BitsPerBlock(ReadOnlySpan<double> gains, Span<double> bits)
    {
        for (var i = 0; i < gains.Length; i++)
        {
            bits[i] = gains[i] * snrPerGain;
        }

        link.ToBitsPerSymbol(bits);
        foreach (ref var each in bits)
        {
            each *= symbolsPerBlock;
        }
    }

    private static int BudgetOf(RunContext context)
    {
        var slots = Math.Floor((context.Get(RadioKeys.Interval) / context.Get(RadioKeys.Slot)) + 1e-6);
        var budget = slots * context.Get(RadioKeys.BlocksPerSlot);
        if (budget > Limits.BudgetBlocks)
        {
            throw context.Error(
                context.IsGiven(RadioKeys.Interval) ? RadioKeys.Interval : RadioKeys.BlocksPerSlot,
                $"a round would have more than the limit of {Wording.Number(Limits.BudgetBlocks)} RBs. "
                + "Lower radio.interval_s or radio.blocks_per_slot.");
        }

        return (int)budget;
    }
}
