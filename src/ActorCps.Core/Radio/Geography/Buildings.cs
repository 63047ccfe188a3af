namespace ActorCps;

/// <summary>
/// Which devices are indoors, how high, and behind what loss, by TR 38.901. A building has 4 to 8 floors of 3 m. A device's depth in it
/// is the lesser of two U(0, 25 m), at 0.5 dB a metre. Half the walls are 30% glass and 70% concrete, with a deviation of 4.4 dB, and
/// half are 70% coated glass and 30% concrete, with 6.5 dB.
/// </summary>
internal sealed class Buildings
{
    private const double FloorM = 3;
    private const double DeepestM = 25;
    private const double DbPerMetre = 0.5;

    private readonly RandomSource indoors;
    private readonly RandomSource rooms;
    private readonly DeviceTable? table;
    private readonly double share;
    private readonly bool hasWalls;
    private readonly (double MeanDb, double DeviationDb)[] walls;

    public Buildings(RunContext context, UrbanModel model, DeviceTable? table)
    {
        this.table = table;
        indoors = context.Random.For("indoors");
        rooms = context.Random.For("room");
        hasWalls = !model.IsFreeSpace;
        share = hasWalls && table?.Times is null ? context.Get(GeographyKeys.IndoorShare) : 0;
        var ghz = context.Get(PathLossKeys.Carrier);
        var concreteDb = 5 + (4 * ghz);
        walls = [(WallDb(0.3, 2 + (0.2 * ghz), concreteDb), 4.4), (WallDb(0.7, 23 + (0.3 * ghz), concreteDb), 6.5)];
    }

    public bool IsIndoors(int device) => table?.Indoors?[device] ?? indoors.At(device, 0).NextDouble() < share;

    public Surroundings Around(int device)
    {
        var givenM = table?.HeightsM?[device];
        if (!hasWalls || !IsIndoors(device))
        {
            return new(givenM ?? UrbanModel.DeviceM, IsIndoors: false, DepthM: 0, LossDb: 0);
        }

        var stream = rooms.At(device, 0);
        var floors = 4 + stream.Next(5);
        var heightM = UrbanModel.DeviceM + (FloorM * stream.Next(floors));
        var depthM = DeepestM * Math.Min(stream.NextDouble(), stream.NextDouble());
        var wall = walls[stream.Next(walls.Length)];
        var lossDb = wall.MeanDb + (wall.DeviationDb * stream.Normal()) + (DbPerMetre * depthM);
        return new(givenM ?? heightM, IsIndoors: true, depthM, lossDb);
    }

    private static double WallDb(double glassShare, double glassDb, double concreteDb)
    {
        var passed = (glassShare * PortableMath.FromDecibels(-glassDb)) + ((1 - glassShare) * PortableMath.FromDecibels(-concreteDb));
        return 5 - (10 * PortableMath.Log10(passed));
    }
}

/// <summary>What lies around a device, whichever site it is heard at.</summary>
/// <param name="HeightM">Above the ground.</param>
/// <param name="IsIndoors">True behind a wall.</param>
/// <param name="DepthM">How far behind it.</param>
/// <param name="LossDb">The loss of that wall and that depth.</param>
internal readonly record struct Surroundings(double HeightM, bool IsIndoors, double DepthM, double LossDb);
