namespace ActorCps;

/// <summary>
/// The urban path loss of 3GPP TR 38.901, in dB, for an outdoor device 1.5 m high. With d the distance through the air in
/// metres, f in GHz and b the breakpoint 4(hBS − 1)(hUT − 1)·f·10⁹/c, which is compared with the ground distance:
/// <code>
/// line of sight, to b:  A + B·log d + 20·log f
/// beyond b:             A + 40·log d + 20·log f − (20 − B/2)·log(b² + (hBS − hUT)²)
/// no line of sight:     the greater of that and C + D·log d + E·log f
/// </code>
/// </summary>
internal sealed record UrbanModel(
    double MastM,
    double NearestM,
    double SightDecayM,
    (double A, double B, double ShadowingDb) Clear,
    (double C, double D, double E, double ShadowingDb) Blocked)
{
    public static readonly UrbanModel Macro = new(MastM: 25, NearestM: 35, SightDecayM: 63, (28, 22, 4), (13.54, 39.08, 20, 6));
    public static readonly UrbanModel Micro = new(MastM: 10, NearestM: 10, SightDecayM: 36, (32.4, 21, 4), (22.4, 35.3, 21.3, 7.82));

    private const double DeviceM = 1.5;
    private const double LightMps = 3e8;

    public double SightProbability(double groundM) =>
        groundM <= 18 ? 1 : (18 / groundM) + (PortableMath.Exp(-groundM / SightDecayM) * (1 - (18 / groundM)));

    public double LossDb(double groundM, double carrierGhz, bool inSight)
    {
        var rise = MastM - DeviceM;
        var logD = PortableMath.Log10((groundM * groundM) + (rise * rise)) / 2;
        var logF = PortableMath.Log10(carrierGhz);
        var breakpoint = 4 * (MastM - 1) * (DeviceM - 1) * carrierGhz * 1e9 / LightMps;
        var clear = Clear.A + (20 * logF) + (groundM <= breakpoint
            ? Clear.B * logD
            : (40 * logD) - ((20 - (Clear.B / 2)) * PortableMath.Log10((breakpoint * breakpoint) + (rise * rise))));
        return inSight ? clear : Math.Max(clear, Blocked.C + (Blocked.D * logD) + (Blocked.E * logF));
    }
}
