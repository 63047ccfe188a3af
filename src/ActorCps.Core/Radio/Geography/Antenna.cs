namespace ActorCps;

/// <summary>
/// The antenna of TR 38.901's calibration. An element has the gain 8 − min(30, 12(elevation/65°)² + 12(azimuth/65°)²) dBi. Ten stand
/// in a column, half a wavelength apart, which multiplies that by sin²(10x)/(10·sin²x), with x = (π/2)(sin depression − sin tilt).
/// Both are tabulated by the sine or cosine of the angle, which a position gives without any trigonometry.
/// </summary>
internal sealed class Antenna
{
    private const int Elements = 10;
    private const int Steps = 4096;
    private const double BeamDeg = 65;
    private const double PeakDbi = 8;

    /// <summary>An element's gain falls by no more than 30 dB.</summary>
    private const double LeastShare = 1e-3;

    private static readonly float[] ElementByCosine = Tabulate(cosine =>
    {
        var beams = AngleDeg(cosine) / BeamDeg;
        return PortableMath.FromDecibels(-12 * beams * beams);
    });

    private readonly float[] columnBySine;

    public Antenna(double tiltDeg)
    {
        var steered = PortableMath.SinCosTurns(tiltDeg / 360).Sin;
        var peak = PortableMath.FromDecibels(PeakDbi);
        columnBySine = Tabulate(sine => peak * ArrayFactor((sine - steered) / 4));
    }

    /// <summary>The share of its peak gain that an element has at an angle from its axis, in either plane.</summary>
    public static double Element(double cosine) => Interpolate(ElementByCosine, cosine);

    /// <summary>The linear gain, from <see cref="Column"/> and from <see cref="Element"/> in both planes.</summary>
    public static double Gain(double column, double vertical, double horizontal) =>
        column * double.MaxNative(LeastShare, vertical * horizontal);

    /// <summary>The column's gain with its elements at their peak, for the sine of the angle below the horizon.</summary>
    public double Column(double sine) => Interpolate(columnBySine, sine);

    private static double ArrayFactor(double turns)
    {
        var one = PortableMath.SinCosTurns(turns).Sin;
        var all = PortableMath.SinCosTurns(Elements * turns).Sin;
        return Math.Abs(one) < 1e-9 ? Elements : all * all / (Elements * one * one);
    }

    /// <summary>The arc cosine, by bisection: the platform's differs in its last bit.</summary>
    private static double AngleDeg(double cosine)
    {
        var turns = 0.0;
        for (var step = 0.25; step > 1e-9; step /= 2)
        {
            turns += PortableMath.SinCosTurns(turns + step).Cos > cosine ? step : 0;
        }

        return 360 * turns;
    }

    /// <summary>From −1 to 1, and a step beyond, which rounding may reach.</summary>
    private static float[] Tabulate(Func<double, double> function) =>
        [.. Enumerable.Range(0, Steps + 2).Select(step => (float)function((2.0 * step / Steps) - 1))];

    private static double Interpolate(float[] table, double x)
    {
        var place = (x + 1) * (Steps / 2);
        var below = double.ConvertToIntegerNative<int>(place);
        return table[below] + ((place - below) * (table[below + 1] - table[below]));
    }
}
