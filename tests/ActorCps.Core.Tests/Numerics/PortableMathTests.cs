using System.Numerics;

namespace ActorCps.Core.Tests;

/// <summary>The truth is each function's series, summed in whole numbers with 200 bits after the point.</summary>
public sealed class PortableMathTests
{
    private const int Bits = 200;

    private static readonly BigInteger One = BigInteger.One << Bits;
    private static readonly BigInteger Ln2 = 2 * Series(One / 3, sign: 1);
    private static readonly BigInteger Pi = (16 * Series(One / 5, sign: -1)) - (4 * Series(One / 239, sign: -1));

    [Fact]
    public void Log_is_within_four_units_in_the_last_place() => Seeded.Check(3000, random =>
    {
        var x = Math.ScaleB(1 + random.NextDouble(), random.Next(2) == 0 ? random.Next(-1, 1) : random.Next(-1074, 1023));
        var mantissa = Fixed(Math.ScaleB(x, -Math.ILogB(x)));
        AssertClose((2 * Series(((mantissa - One) << Bits) / (mantissa + One), sign: 1)) + (Math.ILogB(x) * Ln2), PortableMath.Log(x));
    });

    [Fact]
    public void Exp_is_within_four_units_in_the_last_place() => Seeded.Check(3000, random =>
    {
        var x = (random.NextDouble() - 0.5) * (random.Next(2) == 0 ? 2 : 1400);
        var doublings = (int)(Fixed(x) / Ln2);
        AssertClose(Taylor(Fixed(x) - (doublings * Ln2)).Aggregate(BigInteger.Add), Math.ScaleB(PortableMath.Exp(x), -doublings));
    });

    [Fact]
    public void Sine_and_cosine_are_within_four_units_in_the_last_place() => Seeded.Check(2000, random =>
    {
        var turns = (random.NextDouble() - 0.5) * 2;
        var terms = Taylor((2 * Pi * Fixed(turns)) >> Bits).Select((term, n) => n % 4 < 2 ? term : -term).ToArray();
        AssertClose(terms.Where((_, n) => n % 2 == 1).Aggregate(BigInteger.Add), PortableMath.SinCosTurns(turns).Sin);
        AssertClose(terms.Where((_, n) => n % 2 == 0).Aggregate(BigInteger.Add), PortableMath.SinCosTurns(turns).Cos);
    });

    [Fact]
    public void Other_bases_agree_with_the_platform() => Seeded.Check(1000, random =>
    {
        var x = (random.NextDouble() * 200) + 1e-3;
        Assert.Equal(Math.Log2(x), PortableMath.Log2(x), 1e-14);
        Assert.Equal(Math.Log10(x), PortableMath.Log10(x), 1e-14);
        Assert.Equal(1, PortableMath.FromDecibels(-x) / Math.Pow(10, -x / 10), 1e-13);
    });

    [Theory]
    [InlineData(0.0)]
    [InlineData(-800.0)]
    [InlineData(double.MinValue)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(double.NegativeInfinity)]
    public void The_ends_of_the_range_are_as_IEEE_754_has_them(double x) =>
        Assert.Equal((Math.Log(x), Math.Log2(x), Math.Exp(x), Math.Exp(-x)),
            (PortableMath.Log(x), PortableMath.Log2(x), PortableMath.Exp(x), PortableMath.Exp(-x)));

    private static void AssertClose(BigInteger truth, double value) =>
        Assert.InRange(Math.Abs((double)(Fixed(value) - truth)) / Math.ScaleB(1, Math.ILogB((double)truth) - 52), 0, 4);

    private static BigInteger Fixed(double value) => new(Math.ScaleB(value, Bits));

    /// <summary>x ± x³/3 + x⁵/5 ± …: artanh or arctan.</summary>
    private static BigInteger Series(BigInteger x, int sign)
    {
        var sum = BigInteger.Zero;
        for (var (power, n) = (x, 1); !power.IsZero; power = sign * power * x / One * x / One, n += 2)
        {
            sum += power / n;
        }

        return sum;
    }

    /// <summary>xⁿ/n! from n = 0.</summary>
    private static IEnumerable<BigInteger> Taylor(BigInteger x)
    {
        for (var (term, n) = (One, 1); !term.IsZero; term = term * x / One / n, n++)
        {
            yield return term;
        }
    }

    [Fact]
    public void Logarithms_of_many_values_at_once_have_the_bits_of_single_ones()
    {
        var random = new Random(1);
        double[] values =
        [
            .. Enumerable.Range(0, 10_001).Select(_ => Math.ScaleB(1 + random.NextDouble(), random.Next(-1022, 1023))),
            .. Enumerable.Range(-1074, 2098).Select(power => Math.ScaleB(1, power)),
            0, 1, 3, double.PositiveInfinity, 2, 5, 7,
        ];
        double[] natural = [.. values], binary = [.. values];

        PortableMath.LogEach(natural);
        PortableMath.Log2Each(binary);

        Assert.Equal(values.Select(PortableMath.Log), natural);
        Assert.Equal(values.Select(PortableMath.Log2), binary);
    }
}
