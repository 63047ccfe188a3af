namespace ActorCps.Data;

/// <summary>The vehicles and persons of SUMO's floating-car output, in either of its forms.</summary>
internal sealed class SumoTraces(string path)
{
    /// <summary>In metres a second this is a crawl, and in degrees it is faster than sound.</summary>
    private const double MostDegreesPerSecond = 0.01;

    public static readonly string[] Kinds = ["vehicle", "person"];

    private readonly Samples samples = new(path, areTimed: true);

    /// <summary>A person may have the id of a vehicle.</summary>
    public void Add(string kind, string id, double seconds, MapPoint point, int line) =>
        samples.Add(kind == "vehicle" ? id : $"{kind} {id}", seconds, point, line);

    /// <summary>
    /// With --fcd-output.geo, x and y are longitude and latitude. But the CSV form does not record that option, and SUMO writes
    /// metres in spite of it if its network has no projection. So the speeds decide, unless nothing moves.
    /// </summary>
    public DeviceTable Finish(bool askedForDegrees)
    {
        if (samples.Count == 0)
        {
            throw new InputException($"{path}: SUMO's output holds no vehicle or person. Check its routes, and its --begin and --end.");
        }

        var sorted = samples.Sort();
        var topSpeed = sorted.TopSpeed();
        var suggestsDegrees = topSpeed > 0 ? topSpeed < MostDegreesPerSecond : askedForDegrees;
        var isInDegrees = suggestsDegrees && sorted.Points.All(Coordinates.CouldBeDegrees);
        return new()
        {
            Path = path,
            Points = sorted.Points,
            Times = sorted.Times,
            IsInDegrees = isInDegrees,
            Description = $"{path}: SUMO's vehicles and persons, {sorted.Description}, with x and y "
                + $"{(isInDegrees ? "as longitude and latitude" : "in metres")}. {sorted.Numbering}",
            Warnings = [.. samples.NameDoubts()],
        };
    }
}
