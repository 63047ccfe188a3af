using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Link adaptation by the first MCS table of TS 38.214: the highest efficiency at which a reference block would fail no more often
/// than the target. Below the table, a device may repeat the lowest one 2, 4, 8… times, as NB-IoT and LTE-M do.
/// </summary>
internal sealed class McsLink : LinkModel
{
    public static readonly Setting<int> Attempts =
        Setting.Integer("radio.harq_attempts", 4, "With \"mcs\": how often a transport block is sent at most; 1 never repeats it.", 1, 16);

    public static readonly Setting<double> Target = Setting.Number(
        "radio.error_target", 0.1, "With \"mcs\": the share of first attempts that link adaptation lets fail.", 1e-6, 0.5);

    private const double ReferenceBits = 500;

    private static readonly Setting<int> Repetitions = Setting.Integer(
        "radio.repetitions", 1, "With \"mcs\": how often a device too weak for MCS 0 may repeat it, by powers of two.", 1, 2048);

    /// <summary>Bits a symbol, and code rates times 1,024.</summary>
    private static readonly (int Bits, int[] Rates)[] Table =
    [
        (2, [120, 157, 193, 251, 308, 379, 449, 526, 602, 679]),
        (4, [340, 378, 434, 490, 553, 616, 658]),
        (6, [438, 466, 517, 567, 616, 666, 719, 772, 822, 873, 910, 948]),
    ];

    private readonly double[] efficiencies;
    private readonly double[] thresholds;

    public McsLink()
        : this([], [])
    {
    }

    private McsLink(double[] efficiencies, double[] thresholds)
        : base("mcs")
    {
        this.efficiencies = efficiencies;
        this.thresholds = thresholds;
    }

    public override IReadOnlyList<Setting> Settings => [Attempts, Target, Repetitions];

    /// <summary>Below this SINR nothing is carried.</summary>
    public double LeastSinr => thresholds[0];

    public override LinkModel Start(RunContext context)
    {
        double[] listed = [.. Table.SelectMany(row => row.Rates.Select(rate => row.Bits * rate / 1024.0)).Order()];
        var repeated = Enumerable.Range(1, int.Log2(context.Get(Repetitions))).Select(halvings => Math.ScaleB(listed[0], -halvings));
        double[] all = [.. repeated.Reverse(), .. listed];
        var target = context.Get(Target);
        return new McsLink(all, Array.ConvertAll(all, bits => FiniteLength.Threshold(ReferenceBits, ReferenceBits / bits, target)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ToBitsPerSymbol(Span<double> snrs)
    {
        foreach (ref var snr in snrs)
        {
            // Counting has no branch to mispredict, and is faster than a search among so few.
            var reached = 0;
            foreach (var threshold in thresholds)
            {
                reached += snr >= threshold ? 1 : 0;
            }

            snr = reached == 0 ? 0 : efficiencies[reached - 1];
        }
    }
}
