using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>Shannon's capacity, as in the paper: log2(1 + SNR) bits a symbol.</summary>
internal sealed class ShannonLink() : LinkModel("shannon")
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ToBitsPerSymbol(Span<double> snrs)
    {
        foreach (ref var snr in snrs)
        {
            snr += 1;
        }

        PortableMath.Log2Each(snrs);
    }
}
