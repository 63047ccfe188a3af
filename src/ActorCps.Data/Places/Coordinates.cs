namespace ActorCps.Data;

/// <summary>The two columns of a table that hold its positions: metres if it has them, and otherwise degrees.</summary>
internal sealed class Coordinates
{
    /// <summary>Beyond any map's grid, even one with the zone's number in front.</summary>
    public const double FarthestM = 1e8;

    private static readonly string[] XNames = ["x_m", "x", "pos_x", "x_pos", "easting_m", "easting"];
    private static readonly string[] YNames = ["y_m", "y", "pos_y", "y_pos", "northing_m", "northing"];
    private static readonly string[] LongitudeNames = ["longitude", "lon", "lng", "long", "longitude_deg", "lon_deg"];
    private static readonly string[] LatitudeNames = ["latitude", "lat", "latitude_deg", "lat_deg"];

    private readonly PlaceSheet sheet;
    private readonly Column east;
    private readonly Column north;

    public Coordinates(PlaceSheet sheet)
    {
        this.sheet = sheet;
        var table = sheet.Sheet.Table;
        bool HasAny(string[] names) => table.Find(names) is not null;

        IsInDegrees = !(HasAny(XNames) && HasAny(YNames)) && (HasAny(LongitudeNames) || HasAny(LatitudeNames));
        var (eastNames, northNames) = IsInDegrees ? (LongitudeNames, LatitudeNames) : (XNames, YNames);
        if (!HasAny(eastNames) || !HasAny(northNames))
        {
            var found = table.HasHeader ? $"the header has {TableRow.Excerpt(string.Join(", ", table.Header), 120)}" : "there is no header";
            throw table.Error($"positions need the columns x_m and y_m, in metres, or latitude and longitude, but {found}. Name them so.");
        }

        east = sheet.Take(eastNames)!;
        north = sheet.Take(northNames)!;
    }

    public static string[] LikelyNames => [.. XNames, .. YNames, .. LongitudeNames, .. LatitudeNames];

    public bool IsInDegrees { get; }

    /// <summary>True for the coordinates of a map, as opposed to those of a drawing.</summary>
    public bool AreGeographic => IsInDegrees || east.Heading.Has("easting");

    public string Description => $"{east.Name} and {north.Name} in {(IsInDegrees ? "degrees" : "metres")}";

    public static bool CouldBeDegrees(MapPoint point) => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90;

    public MapPoint At(int row) => IsInDegrees
        ? new(sheet.Required(row, east, -180, 360), sheet.Required(row, north, -90, 90))
        : new(sheet.Required(row, east, -FarthestM, FarthestM), sheet.Required(row, north, -FarthestM, FarthestM));

    /// <summary>A warning if the metres look like degrees, as the x and y of a GIS export often are.</summary>
    public IEnumerable<string> Doubts(MapPoint[] points)
    {
        if (!IsInDegrees && points.All(CouldBeDegrees) && BoxArea.Around(points).Size.Length is > 0 and < 1)
        {
            yield return $"{sheet.Path}: {east.Name} and {north.Name} were read as metres, which puts all places within a metre. "
                + "If they are degrees, name them longitude and latitude.";
        }
    }
}
