using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// The linear gain from a device to each cell: path loss, shadowing, walls and the cell's antenna. For each site a device draws one
/// uniform number, and is in line of sight wherever the model's probability exceeds it.
/// </summary>
internal sealed class Coupling
{
    private const double IndoorShadowingDb = 7;

    private readonly UrbanModel model;
    private readonly Carrier carrier;
    private readonly RandomSource sight;
    private readonly bool? forcedSight;
    private readonly SiteShadows? shadows;
    private readonly Antenna? antenna;
    private readonly Mast[] masts;
    private readonly MapPoint[] images;

    /// <summary>The formulas start at this ground distance, so a device that comes nearer counts as this far.</summary>
    private readonly double leastGroundM;

    public Coupling(RunContext context, UrbanModel model, SiteLayout layout)
    {
        this.model = model;
        carrier = new(context.Get(PathLossKeys.Carrier));
        sight = context.Random.For("line of sight");
        forcedSight = model.IsFreeSpace ? true : PathLossKeys.ForcedSight(context);
        leastGroundM = model.IsFreeSpace ? 1 : 10;
        images = layout.Grid?.Images ?? [];
        antenna = context.Get(GeographyKeys.Antenna) == "isotropic" ? null : new(context.Get(GeographyKeys.Tilt));
        if (context.Get(PathLossKeys.Shadowing) && !model.IsFreeSpace)
        {
            var blockedM = context.Get(PathLossKeys.ShadowingDistance);
            var clearM = blockedM * model.ShadowingDistanceM.Clear / model.ShadowingDistanceM.Blocked;
            shadows = new(context.Random.For("shadowing"), clearM, blockedM);
        }

        var sectors = layout.Cells.Index().ToLookup(
            cell => cell.Item.Site, cell => new Sector(cell.Index, cell.Item.AzimuthDeg is { } deg ? MapPoint.Towards(deg / 360) : null));
        masts = [.. layout.Sites.Select((place, site) => new Mast(place, layout.MastsM[site], [.. sectors[site]]))];
    }

    public void Fill(int device, MapPoint position, double travelledM, in Surroundings around, Span<float> byCell)
    {
        Span<Vector2> shadowBySite = stackalloc Vector2[masts.Length];
        Span<MapPoint> offsets = stackalloc MapPoint[masts.Length];
        Span<double> lossesDb = stackalloc double[masts.Length];
        shadows?.Fill(device, travelledM, shadowBySite);

        // Short loops let the processor work on several sites at once.
        for (var site = 0; site < masts.Length; site++)
        {
            offsets[site] = FromNearestImage(position - masts[site].Place);
        }

        var sightOfDevice = sight.For(device);
        for (var site = 0; site < masts.Length; site++)
        {
            lossesDb[site] = LossDb(offsets[site].Length, masts[site].HeightM, around, shadowBySite[site], sightOfDevice.At(site, 0));
        }

        for (var site = 0; site < masts.Length; site++)
        {
            Spread(PortableMath.FromDecibels(-lossesDb[site]), masts[site], offsets[site], around.HeightM, byCell);
        }
    }

    /// <summary>The nearest image is the one whose shift has most in common with the offset, if that is over half of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private MapPoint FromNearestImage(MapPoint offset)
    {
        if (images is not [var first, var second, var third])
        {
            return offset;
        }

        var shift = Math.Abs(offset.Dot(first)) >= Math.Abs(offset.Dot(second)) ? first : second;
        shift = Math.Abs(offset.Dot(shift)) >= Math.Abs(offset.Dot(third)) ? shift : third;
        return offset - (Math.Round(offset.Dot(shift) / shift.Dot(shift)) * shift);
    }

    private double LossDb(double distanceM, double mastM, in Surroundings around, Vector2 shadow, RandomStream stream)
    {
        var groundM = Math.Max(leastGroundM, distanceM);
        var outdoorM = groundM - around.DepthM;
        var draw = stream.NextDouble();
        var inSight = forcedSight ?? draw < model.SightProbability(outdoorM) * (1 + model.HeightTerm(outdoorM, around.HeightM));
        var surroundingsM = model.SurroundingsM(groundM, around.HeightM, ref stream);
        var deviationDb = around.IsIndoors ? IndoorShadowingDb : inSight ? model.Clear.ShadowingDb : model.Blocked.ShadowingDb;
        var shadowDb = deviationDb * (inSight ? shadow.X : shadow.Y);
        return model.LossDb(groundM, carrier, inSight, (mastM, around.HeightM, surroundingsM)) + around.LossDb + shadowDb;
    }

    /// <summary>Gives each of a site's cells the site's gain, times that of its antenna.</summary>
    private void Spread(double gain, Mast mast, MapPoint offset, double deviceM, Span<float> byCell)
    {
        if (antenna is null)
        {
            foreach (var sector in mast.Sectors)
            {
                byCell[sector.Cell] = (float)gain;
            }

            return;
        }

        // Right under the mast there is no direction. A millimetre away, the device is at right angles to every sector.
        var groundM = double.MaxNative(1e-3, offset.Length);
        var dropM = mast.HeightM - deviceM;
        var perAirM = 1 / Math.Sqrt((groundM * groundM) + (dropM * dropM));
        var column = gain * antenna.Column(dropM * perAirM);
        var vertical = Antenna.Element(groundM * perAirM);
        var direction = 1 / groundM * offset;
        foreach (var sector in mast.Sectors)
        {
            var horizontal = sector.Axis is { } axis ? Antenna.Element(axis.Dot(direction)) : 1;
            byCell[sector.Cell] = (float)Antenna.Gain(column, vertical, horizontal);
        }
    }

    private sealed record Mast(MapPoint Place, double HeightM, Sector[] Sectors);

    private readonly record struct Sector(int Cell, MapPoint? Axis);
}
