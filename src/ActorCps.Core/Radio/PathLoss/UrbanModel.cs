namespace ActorCps;

/// <summary>
/// The urban path loss of 3GPP TR 38.901, in dB. With d the distance through the air in metres, f in GHz, the heights hBS, hUT and
/// hE of mast, device and surroundings, and b the breakpoint 4(hBS − hE)(hUT − hE)·f·10⁹/c, which is compared with the ground distance:
/// <code>
/// line of sight, to b:  A + B·log d + 20·log f
/// beyond b:             A + 40·log d + 20·log f − (20 − B/2)·log(b² + (hBS − hUT)²)
/// no line of sight:     the greater of that and C + D·log d + E·log f − F·(hUT − 1.5)
/// </code>
/// Free space is the first line alone.
/// </summary>
internal sealed record UrbanModel(
    double MastM,
    double NearestM,
    double SightDecayM,
    (double A, double B, double ShadowingDb) Clear,
    (double C, double D, double E, double F, double ShadowingDb) Blocked)
{
    /// <summary>The height of a device in the street.</summary>
    public const double DeviceM = 1.5;

    /// <summary>The formulas hold up to the eighth floor. A device above it counts as on it, but for its distance.</summary>
    private const double TopFloorM = 22.5;

    private const double LightMps = 3e8;

    /// <summary>20·log(4π·10⁹/c), with the exact speed of light.</summary>
    private const double FriisDb = 32.44778322188338;

    public static readonly UrbanModel Macro = new(MastM: 25, NearestM: 35, SightDecayM: 63, (28, 22, 4), (13.54, 39.08, 20, 0.6, 6))
    {
        SeesOverRoofs = true,
    };

    public static readonly UrbanModel Micro = new(MastM: 10, NearestM: 10, SightDecayM: 36, (32.4, 21, 4), (22.4, 35.3, 21.3, 0.3, 7.82))
    {
        ShadowingDistanceM = (10, 13),
        SiteDistanceM = 200,
    };

    /// <summary>Its masts are as high as the devices, so that the distance on the map is the distance through the air.</summary>
    public static readonly UrbanModel FreeSpace = new(DeviceM, NearestM: 1, SightDecayM: 1, (FriisDb, 20, 0), (FriisDb, 20, 20, 0, 0))
    {
        IsFreeSpace = true,
    };

    /// <summary>The travel over which the shadowing's correlation falls to 1/e, with and without line of sight.</summary>
    public (double Clear, double Blocked) ShadowingDistanceM { get; private init; } = (37, 50);

    /// <summary>The distance between the sites of the calibration case.</summary>
    public double SiteDistanceM { get; private init; } = 500;

    public bool IsFreeSpace { get; private init; }

    private bool SeesOverRoofs { get; init; }

    /// <summary>The model that a run names, or null without path loss.</summary>
    public static UrbanModel? Of(RunContext context) =>
        context.Get(RadioKeys.PathLoss) switch { "uma" => Macro, "umi" => Micro, "free-space" => FreeSpace, _ => null };

    public double SightProbability(double groundM) =>
        groundM <= 18 || IsFreeSpace ? 1 : (18 / groundM) + (PortableMath.Exp(-groundM / SightDecayM) * (1 - (18 / groundM)));

    /// <summary>
    /// C = ((hUT − 13)/10)^1.5 · 1.25·(r/100)³·e^(−r/150), for a macro cell's devices above 13 m, and otherwise 0. Line of sight is
    /// 1 + C times as likely up there, and the surroundings are higher than 1 m with probability C/(1 + C).
    /// </summary>
    public double HeightTerm(double groundM, double deviceM)
    {
        if (deviceM <= 13 || groundM <= 18 || !SeesOverRoofs)
        {
            return 0;
        }

        var above = (Math.Min(deviceM, TopFloorM) - 13) / 10;
        var hundreds = groundM / 100;
        return above * Math.Sqrt(above) * 1.25 * hundreds * hundreds * hundreds * PortableMath.Exp(-groundM / 150);
    }

    /// <summary>hE: 1 m, or by <see cref="HeightTerm"/> one of 12, 15, … m, up to 1.5 m below the device.</summary>
    public double SurroundingsM(double groundM, double deviceM, ref RandomStream stream)
    {
        var term = HeightTerm(groundM, deviceM);
        if (term == 0 || deviceM < 13.5 || stream.NextDouble() * (1 + term) < 1)
        {
            return 1;
        }

        var choices = 1 + (int)((Math.Min(deviceM, TopFloorM) - 13.5) / 3);
        return 12 + (3 * stream.Next(choices));
    }

    /// <summary>The loss between the model's own mast and a device in the street.</summary>
    public double LossDb(double groundM, double carrierGhz, bool inSight) =>
        LossDb(groundM, new Carrier(carrierGhz), inSight, (MastM, DeviceM, 1));

    public double LossDb(double groundM, Carrier carrier, bool inSight, (double Mast, double Device, double Surroundings) heightsM)
    {
        var rise = heightsM.Mast - heightsM.Device;
        var logD = PortableMath.Log10((groundM * groundM) + (rise * rise)) / 2;

        // A user's mast or device may be lower than the formula allows, which would put the breakpoint at or behind the mast.
        var mastAbove = Math.Max(0.5, heightsM.Mast - heightsM.Surroundings);
        var deviceAbove = Math.Max(0.5, heightsM.Device - heightsM.Surroundings);
        var breakpoint = 4 * mastAbove * deviceAbove * carrier.Ghz * 1e9 / LightMps;
        var clear = Clear.A + (20 * carrier.Log10) + (groundM <= breakpoint || IsFreeSpace
            ? Clear.B * logD
            : (40 * logD) - ((20 - (Clear.B / 2)) * PortableMath.Log10((breakpoint * breakpoint) + (rise * rise))));
        if (inSight)
        {
            return clear;
        }

        var heightDb = Blocked.F * (Math.Clamp(heightsM.Device, DeviceM, TopFloorM) - DeviceM);
        return Math.Max(clear, Blocked.C + (Blocked.D * logD) + (Blocked.E * carrier.Log10) - heightDb);
    }
}
