namespace ActorCps;

/// <summary>
/// Turns longitude and latitude into metres on the plane that touches the WGS 84 ellipsoid in the middle of some places.
/// Distances within 100 km of there are right to a part in 5,000.
/// </summary>
internal sealed class MapProjection
{
    private const double EquatorRadiusM = 6_378_137;
    private const double EccentricitySquared = 6.69437999014e-3;

    private readonly (double Sin, double Cos) latitude;
    private readonly (double FromAxisM, double NorthM) origin;

    public MapProjection(MapPoint[] degrees)
    {
        // Counted from one of the places, longitudes do not jump at the date line.
        var first = degrees[0].X;
        var middle = BoxArea.Around(degrees.Select(point => point with { X = Turned(point.X - first) })).Middle;
        Middle = middle with { X = Turned(middle.X + first) };
        latitude = PortableMath.SinCosTurns(Middle.Y / 360);
        origin = OnMeridian(Middle.Y);
    }

    /// <summary>The longitude and latitude that become 0, 0.</summary>
    public MapPoint Middle { get; }

    public string Description =>
        $"0, 0 is at latitude {Wording.Number(Math.Round(Middle.Y, 6))}, longitude {Wording.Number(Math.Round(Middle.X, 6))}.";

    public MapPoint ToMetres(MapPoint degrees)
    {
        var (fromAxisM, northM) = OnMeridian(degrees.Y);
        var (sin, cos) = PortableMath.SinCosTurns((degrees.X - Middle.X) / 360);
        return new(fromAxisM * sin, (latitude.Cos * (northM - origin.NorthM)) - (latitude.Sin * ((fromAxisM * cos) - origin.FromAxisM)));
    }

    private static double Turned(double degrees) => degrees - (360 * Math.Round(degrees / 360));

    /// <summary>A point's distances from the earth's axis and from the plane of the equator.</summary>
    private static (double FromAxisM, double NorthM) OnMeridian(double latitudeDeg)
    {
        var (sin, cos) = PortableMath.SinCosTurns(latitudeDeg / 360);
        var radiusM = EquatorRadiusM / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        return (radiusM * cos, radiusM * (1 - EccentricitySquared) * sin);
    }
}
