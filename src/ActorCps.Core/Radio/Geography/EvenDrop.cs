namespace ActorCps;

/// <summary>
/// Spreads devices evenly over an area, but for the ground around each mast. As in TR 36.873, the model's least distance holds for
/// the outdoor part of the way: an indoor device keeps further off by its depth in the building.
/// </summary>
internal sealed class EvenDrop(RunContext context, UrbanModel model, SiteLayout layout, IArea area, Buildings buildings)
{
    /// <summary>A user's masts may stand so close that little ground is left. Then the last draw holds.</summary>
    private const int MostDraws = 64;

    private readonly RandomSource places = context.Random.For("position");
    private readonly int devices = context.Devices;

    /// <summary>Shifts all ranks alike, so that no site is favoured where the devices do not divide evenly.</summary>
    private readonly double rankOffset = context.Random.For("first site").At(0, 0).NextDouble();

    public MapPoint PlaceOf(int device)
    {
        var stream = places.At(device, 0);
        var rank = (device + rankOffset) / devices;
        var leastM = model.NearestM + buildings.Around(device).DepthM;
        var place = area.Drop(rank, ref stream);
        for (var draws = 1; draws < MostDraws && place.IsWithin(leastM, layout.Sites); draws++)
        {
            place = area.Drop(rank, ref stream);
        }

        return place;
    }
}
