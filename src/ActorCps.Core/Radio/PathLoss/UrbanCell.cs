namespace ActorCps;

/// <summary>
/// Devices spread evenly over the ring between the model's least distance and the cell's radius. A moving device goes
/// straight and is reflected at both edges, which keeps the spread even. Each draws one uniform number, and is in line of
/// sight wherever the model's probability exceeds it. Shadowing is log-normal, and changes only as the device travels.
/// </summary>
internal sealed class UrbanCell
{
    private readonly UrbanModel model;
    private readonly RandomSource places;
    private readonly RandomSource sight;
    private readonly GaussMarkov? shadows;
    private readonly bool? forcedSight;
    private readonly double radiusM;
    private readonly double carrierGhz;
    private readonly double metresPerRound;

    /// <summary>The gains of devices that stand still; 0 until first asked for. Threads that race write the same value.</summary>
    private readonly double[] standing;

    private UrbanCell(RunContext context, UrbanModel model)
    {
        this.model = model;
        places = context.Random.For("position");
        sight = context.Random.For("line of sight");
        radiusM = context.Get(PathLossKeys.Radius);
        carrierGhz = context.Get(PathLossKeys.Carrier);
        if (radiusM < model.NearestM)
        {
            throw context.Error(PathLossKeys.Radius, $"radio.cell_radius_m must be at least {Wording.Number(model.NearestM)}, "
                + $"the least distance from the mast in {context.Get(RadioKeys.PathLoss)}.");
        }

        forcedSight = PathLossKeys.ForcedSight(context);
        metresPerRound = context.Get(PathLossKeys.Speed) * context.Get(RadioKeys.Interval);
        shadows = context.Get(PathLossKeys.Shadowing)
            ? new(context.Random.For("shadowing"), PortableMath.Exp(-metresPerRound / context.Get(PathLossKeys.ShadowingDistance)))
            : null;
        standing = new double[metresPerRound == 0 ? context.Devices : 0];
    }

    /// <summary>
    /// The cell of a run, or null without path loss. Real losses need a real link budget, so it derives the powers too.
    /// </summary>
    public static UrbanCell? Of(RunContext context)
    {
        if (UrbanModel.Of(context) is not { } model)
        {
            return null;
        }

        LinkBudget.Derive(context);

        // Where it has no effect the key keeps its declared default, which sweeps that have begun have recorded.
        if (context.Get(PathLossKeys.Speed) > 0 && context.Get(PathLossKeys.Shadowing))
        {
            context.DeriveUnlessPreset(PathLossKeys.ShadowingDistance, model.ShadowingDistanceM.Blocked);
        }

        return new(context, model);
    }

    /// <summary>The linear gain of path loss and shadowing.</summary>
    public double Gain(int device, int round)
    {
        if (metresPerRound > 0)
        {
            return GainAfter(device, round - 1);
        }

        return standing[device] > 0 ? standing[device] : standing[device] = GainAfter(device, 0);
    }

    /// <summary>The distance from the mast on the ground, in metres, after some rounds of travel.</summary>
    public double Distance(int device, int roundsTravelled)
    {
        var stream = places.At(device, 0);
        var (inner, outer) = (model.NearestM * model.NearestM, radiusM * radiusM);
        var start = Math.Sqrt(stream.Uniform(inner, outer));
        var (sin, cos) = PortableMath.SinCosTurns(stream.NextDouble());

        // Reflection at a circle keeps the least distance of the path's line from the mast. Along that line, counted from
        // its nearest point, the device goes to and fro between the two edges.
        var offset = start * sin * start * sin;
        var (near, far) = (Math.Sqrt(Math.Max(0, inner - offset)), Math.Sqrt(Math.Max(0, outer - offset)));
        var unfolded = (start * cos) - Math.CopySign(near, cos) + (metresPerRound * roundsTravelled);
        var period = 2 * (far - near);
        var along = near + (period > 0 ? Math.Abs(unfolded - (period * Math.Round(unfolded / period))) : 0);
        return Math.Sqrt(offset + (along * along));
    }

    /// <summary>Where a device is in round 1, in metres from the mast. Only its distance has any effect.</summary>
    public (double XM, double YM) StartOf(int device)
    {
        var (sin, cos) = PortableMath.SinCosTurns(places.At(device, 1).NextDouble());
        var groundM = Distance(device, roundsTravelled: 0);
        return (groundM * cos, groundM * sin);
    }

    private double GainAfter(int device, int roundsTravelled)
    {
        var groundM = Distance(device, roundsTravelled);
        var inSight = forcedSight ?? sight.At(device, 0).NextDouble() < model.SightProbability(groundM);
        var shadowDb = (shadows?.At(device, roundsTravelled).X ?? 0) * (inSight ? model.Clear.ShadowingDb : model.Blocked.ShadowingDb);
        return PortableMath.FromDecibels(-model.LossDb(groundM, carrierGhz, inSight) - shadowDb);
    }
}
