namespace ActorCps;

/// <summary>
/// Link adaptation by the 4-bit CQI table, as in 5G-LENA: the highest efficiency that does not exceed log2(1 + SNR/Γ).
/// The gap to capacity is Γ = −ln(5·BER)/1.5, which is 7.4 dB at a bit error rate of 5e-5. CQI 0 carries nothing.
/// </summary>
internal sealed class CqiLink() : LinkModel("cqi")
{
    private const double BitErrorRate = 5e-5;

    private static readonly double[] Efficiencies =
        [0, 0.1523, 0.2344, 0.3770, 0.6016, 0.8770, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305, 3.3223, 3.9023, 4.5234, 5.1152, 5.5547];

    private static readonly double[] LeastSnr = Array.ConvertAll(
        Efficiencies, bits => (PortableMath.Exp(bits * PortableMath.Log(2)) - 1) * -PortableMath.Log(5 * BitErrorRate) / 1.5);

    /// <summary>Bits per symbol at a linear SNR.</summary>
    private static double Efficiency(double snr)
    {
        var index = 0;
        for (var stride = 8; stride > 0; stride /= 2)
        {
            index += stride * (snr >= LeastSnr[index + stride] ? 1 : 0);
        }

        return Efficiencies[index];
    }

    public override void ToBitsPerSymbol(Span<double> snrs)
    {
        foreach (ref var snr in snrs)
        {
            snr = Efficiency(snr);
        }
    }
}
