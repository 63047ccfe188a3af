namespace ActorCps;

/// <summary>
/// Standard normal numbers at a fraction of the usual cost, for shadowing, which needs hundreds for one device. Twelve random bits
/// pick the middle of one of 4,096 equally likely slices, so none lies beyond 3.7.
/// </summary>
internal static class NormalTable
{
    private const int Bits = 12;
    private const int Slices = 1 << Bits;
    private const int DrawsPerWord = 64 / Bits;

    private static readonly float[] Quantiles = Tabulate();

    public static void Fill(RandomStream stream, Span<float> draws)
    {
        var quantiles = Quantiles;
        for (var i = 0; i < draws.Length;)
        {
            var word = stream.NextBits();
            for (var end = Math.Min(draws.Length, i + DrawsPerWord); i < end; i++)
            {
                draws[i] = quantiles[word % Slices];
                word >>= Bits;
            }
        }
    }

    private static float[] Tabulate()
    {
        var quantiles = new float[Slices];
        var x = 0.0;
        for (var slice = 0; slice < Slices / 2; slice++)
        {
            // Newton's method, from the slice before.
            for (var pass = 0; pass < 6; pass++)
            {
                var density = PortableMath.Exp(-x * x / 2) / Math.Sqrt(Math.Tau);
                x += ((slice + 0.5) / Slices / density) - MassOverDensity(x);
            }

            quantiles[(Slices / 2) + slice] = (float)x;
            quantiles[(Slices / 2) - 1 - slice] = (float)-x;
        }

        return quantiles;
    }

    /// <summary>(Φ(x) − ½)/φ(x) = x + x³/3 + x⁵/(3·5) + …</summary>
    private static double MassOverDensity(double x)
    {
        var sum = 0.0;
        var term = x;
        for (var odd = 3; term > 1e-12; odd += 2)
        {
            sum += term;
            term *= x * x / odd;
        }

        return sum;
    }
}
