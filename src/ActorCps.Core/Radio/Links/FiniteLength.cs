namespace ActorCps;

/// <summary>
/// The normal approximation for short blocks (Polyanskiy et al. 2010). k bits in n symbols at an SINR of s fail with probability Q(z),
/// for <c>z = (nC − k + ½·log₂n) / √(nV)</c>, C = log₂(1 + s) and V = (1 − (1 + s)⁻²)·log₂²e. So a block fails just if a standard
/// normal draw exceeds z.
/// </summary>
internal static class FiniteLength
{
    /// <summary>Real codes and receivers need about 2 dB more than the formula. It is fitted to Sionna's LDPC tables.</summary>
    private static readonly double Shortfall = PortableMath.FromDecibels(-2);

    /// <summary>z.</summary>
    public static double Headroom(double bits, double symbols, double sinr)
    {
        var growth = 1 + (sinr * Shortfall);
        var dispersion = (1 - (1 / (growth * growth))) * PortableMath.Log2OfE * PortableMath.Log2OfE;
        if (dispersion == 0)
        {
            return double.NegativeInfinity;
        }

        return ((symbols * PortableMath.Log2(growth)) - bits + (PortableMath.Log2(symbols) / 2)) / Math.Sqrt(symbols * dispersion);
    }

    /// <summary>The linear SINR at which a block fails with this probability, which is at most ½.</summary>
    public static double Threshold(double bits, double symbols, double probability)
    {
        var needed = InverseQ(probability);
        var (lowDb, highDb) = (-80.0, 80.0);
        for (var halving = 0; halving < 40; halving++)
        {
            var middleDb = (lowDb + highDb) / 2;
            var isTooWeak = Headroom(bits, symbols, PortableMath.FromDecibels(middleDb)) < needed;
            (lowDb, highDb) = isTooWeak ? (middleDb, highDb) : (lowDb, middleDb);
        }

        return PortableMath.FromDecibels(highDb);
    }

    /// <summary>Abramowitz and Stegun, 26.2.23: within 0.00045.</summary>
    private static double InverseQ(double probability)
    {
        var t = Math.Sqrt(-2 * PortableMath.Log(probability));
        return t - ((2.515517 + (t * (0.802853 + (t * 0.010328)))) / (1 + (t * (1.432788 + (t * (0.189269 + (t * 0.001308)))))));
    }
}
