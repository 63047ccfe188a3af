using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Elementary functions that give the same bits on every processor and operating system.
/// <c>Math.Log</c> and its kin call the platform's C library, whose last bit varies; these use only
/// IEEE 754 arithmetic. <see cref="Log(double)"/>, <see cref="Exp"/> and <see cref="SinCosTurns"/> are within 4 units in the last place.
/// </summary>
public static class PortableMath
{
    private const double Ln2High = 0.693147180369123816490;
    private const double Ln2Low = 1.90821492927058770002e-10;
    internal const double Log2OfE = 1.4426950408889634074;
    private const double Ln10 = 2.3025850929940456840;
    private const long SqrtHalfBits = 0x3FE6A09E667F3BCD;
    private const double SmallestNormal = 2.2250738585072014e-308;

    /// <summary>The natural logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double x)
    {
        if (!(x >= SmallestNormal && x <= double.MaxValue))
        {
            return LogOfEdgeCase(x);
        }

        // x = m·2^k with m in [√½, √2), and ln m = 2·artanh(s) with s = (m − 1)/(m + 1).
        var bits = BitConverter.DoubleToInt64Bits(x);
        var k = (bits - SqrtHalfBits) >> 52;
        var m = BitConverter.Int64BitsToDouble(bits - (k << 52));
        var s = (m - 1) / (m + 1);
        var z = s * s;
        var z2 = z * z;
        var z4 = z2 * z2;
        var low = (2.0 / 3) + (z * (2.0 / 5)) + (z2 * ((2.0 / 7) + (z * (2.0 / 9))));
        var high = (2.0 / 11) + (z * (2.0 / 13)) + (z2 * ((2.0 / 15) + (z * (2.0 / 17)))) + (z4 * (2.0 / 19));
        return (k * Ln2High) + (s + s + ((s * z * (low + (z4 * high))) + (k * Ln2Low)));
    }

    /// <summary>The logarithm to base 2; exact at powers of 2, so that a gain of 1 or 3 fills its blocks exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log2(double x) => double.IsPow2(x) ? Math.ILogB(x) : Log(x) * Log2OfE;

    /// <summary>The logarithm to base 10.</summary>
    public static double Log10(double x) => Log(x) / Ln10;

    /// <summary>e to the power <paramref name="x"/>.</summary>
    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 750))
        {
            return x < 0 ? 0 : x + double.PositiveInfinity;
        }

        var k = Math.Round(x * Log2OfE);
        var r = x - (k * Ln2High) - (k * Ln2Low);
        var tail = (1.0 / 40320) + (r * ((1.0 / 362880) + (r * ((1.0 / 3628800) + (r * ((1.0 / 39916800)
            + (r * ((1.0 / 479001600) + (r * (1.0 / 6227020800))))))))));
        var middle = (1.0 / 24) + (r * ((1.0 / 120) + (r * ((1.0 / 720) + (r * ((1.0 / 5040) + (r * tail)))))));
        return Math.ScaleB(1 + (r * (1 + (r * (0.5 + (r * ((1.0 / 6) + (r * middle))))))), (int)k);
    }

    /// <summary>The linear ratio that <paramref name="decibels"/> stands for.</summary>
    public static double FromDecibels(double decibels) => Exp(decibels * (Ln10 / 10));

    /// <summary>The sine and cosine of an angle given in whole turns: 1 is 2π.</summary>
    public static (double Sin, double Cos) SinCosTurns(double turns)
    {
        var quarters = Math.Round(turns * 4);
        var x = (turns - (quarters / 4)) * Math.Tau;
        var z = x * x;
        var sin = x + (x * z * ((-1.0 / 6) + (z * ((1.0 / 120) + (z * ((-1.0 / 5040) + (z * ((1.0 / 362880)
            + (z * ((-1.0 / 39916800) + (z * ((1.0 / 6227020800) + (z * (-1.0 / 1307674368000))))))))))))));
        var cos = 1 + (z * (-0.5 + (z * ((1.0 / 24) + (z * ((-1.0 / 720) + (z * ((1.0 / 40320) + (z * ((-1.0 / 3628800)
            + (z * ((1.0 / 479001600) + (z * ((-1.0 / 87178291200) + (z * (1.0 / 20922789888000))))))))))))))));
        return ((long)quarters & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }

    /// <summary>Replaces each value with its <see cref="Log(double)"/>, bit for bit, several at a time.</summary>
    internal static void LogEach(Span<double> values) => LogEach(values, toBase2: false);

    /// <summary>Replaces each value with its <see cref="Log2"/>, bit for bit, several at a time.</summary>
    internal static void Log2Each(Span<double> values) => LogEach(values, toBase2: true);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void LogEach(Span<double> values, bool toBase2)
    {
        // Adding a small whole number to the bits of this one adds it to its value, which spares a conversion that few processors have.
        const double WholeNumberBase = 6755399441055744;
        for (; values.Length >= Vector<double>.Count; values = values[Vector<double>.Count..])
        {
            var x = new Vector<double>(values);
            if (!Vector.GreaterThanOrEqualAll(x, new(SmallestNormal)) || !Vector.LessThanOrEqualAll(x, new(double.MaxValue)))
            {
                LogOneByOne(values[..Vector<double>.Count], toBase2);
                continue;
            }

            var bits = Vector.AsVectorInt64(x);
            var exponent = (bits - new Vector<long>(SqrtHalfBits)) >> 52;
            var k = Vector.AsVectorDouble(exponent + Vector.AsVectorInt64(Each(WholeNumberBase))) - Each(WholeNumberBase);
            var m = Vector.AsVectorDouble(bits - (exponent << 52));
            var s = (m - Each(1)) / (m + Each(1));
            var z = s * s;
            var z2 = z * z;
            var z4 = z2 * z2;
            var low = Each(2.0 / 3) + (z * (2.0 / 5)) + (z2 * (Each(2.0 / 7) + (z * (2.0 / 9))));
            var high = Each(2.0 / 11) + (z * (2.0 / 13)) + (z2 * (Each(2.0 / 15) + (z * (2.0 / 17)))) + (z4 * (2.0 / 19));
            var log = (k * Ln2High) + (s + s + ((s * z * (low + (z4 * high))) + (k * Ln2Low)));
            (toBase2 ? Vector.ConditionalSelect(Vector.Equals(m, Each(1)), k, log * Log2OfE) : log).CopyTo(values);
        }

        LogOneByOne(values, toBase2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Each(double value) => new(value);

    private static void LogOneByOne(Span<double> values, bool toBase2)
    {
        foreach (ref var value in values)
        {
            value = toBase2 ? Log2(value) : Log(value);
        }
    }

    private static double LogOfEdgeCase(double x) => x switch
    {
        0 => double.NegativeInfinity,
        > 0 and < 1 => Log(Math.ScaleB(x, 64)) - (64 * (Ln2High + Ln2Low)),
        > 1 => x,
        _ => double.NaN,
    };
}
