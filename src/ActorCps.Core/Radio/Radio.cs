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

    private readonly double snrPerGain;

    public Radio(RunContext context, ChannelGain gain, LinkModel link)
    {
        Link = link;
        Gain = gain;
        Budget = BudgetOf(context);
        SymbolsPerBlock = context.Get(RadioKeys.Slot) * context.Get(RadioKeys.Bandwidth);
        SlotS = context.Get(RadioKeys.Slot);
        PowerW = context.Get(RadioKeys.Power);
        NoiseW = context.Get(RadioKeys.Noise);
        snrPerGain = PowerW / NoiseW;
    }

    /// <summary>RBs in a round, in each cell.</summary>
    public int Budget { get; }

    public LinkModel Link { get; }

    public double SymbolsPerBlock { get; }

    public double SlotS { get; }

    /// <summary>On one RB, where no power control sets it.</summary>
    public double PowerW { get; }

    public double NoiseW { get; }

    /// <summary>In a network this is the fading alone, since the rest depends on the cell.</summary>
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

        ToBitsPerBlock(bits);
    }

    /// <summary>Replaces each linear SINR with the bits that an RB carries at it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToBitsPerBlock(Span<double> sinrs)
    {
        Link.ToBitsPerSymbol(sinrs);
        var symbols = SymbolsPerBlock;
        foreach (ref var each in sinrs)
        {
            each *= symbols;
        }
    }

    /// <summary>The whole slots in so many seconds.</summary>
    public static double SlotsIn(double seconds, double slotS) => Math.Floor((seconds / slotS) + 1e-6);

    private static int BudgetOf(RunContext context)
    {
        var slots = SlotsIn(context.Get(RadioKeys.Interval), context.Get(RadioKeys.Slot));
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
