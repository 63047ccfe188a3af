namespace ActorCps;

/// <summary>Devices start where a table says, or are dropped evenly. A share of those outdoors go straight on, each its own way.</summary>
internal sealed class StraightLines : IMovement
{
    private readonly IArea area;
    private readonly Buildings buildings;
    private readonly MapPoint[]? starts;
    private readonly RandomSource places;
    private readonly RandomSource courses;
    private readonly int devices;
    private readonly double movingShare;
    private readonly double metresPerRound;
    private readonly int roundsPerUpdate;

    /// <summary>Shifts all ranks alike, so that no site is favoured where the devices do not divide evenly.</summary>
    private readonly double rankOffset;

    public StraightLines(RunContext context, IArea area, Buildings buildings, MapPoint[]? starts)
    {
        this.area = area;
        this.buildings = buildings;
        this.starts = starts;
        places = context.Random.For("position");
        courses = context.Random.For("course");
        rankOffset = context.Random.For("first site").At(0, 0).NextDouble();
        devices = context.Devices;
        metresPerRound = context.Get(PathLossKeys.Speed) * context.Get(RadioKeys.Interval);
        movingShare = metresPerRound > 0 ? context.Get(GeographyKeys.MovingShare) : 0;
        roundsPerUpdate = (int)Math.Clamp(Math.Round(context.Get(GeographyKeys.Update) / metresPerRound), 1, Limits.Rounds);
    }

    public bool Moves(int device) => movingShare > 0 && !buildings.IsIndoors(device) && courses.At(device, 0).NextDouble() < movingShare;

    public bool IsPresent(int device, int round) => true;

    public int LastUpdate(int device, int round) => Moves(device) ? Math.Max(1, round - ((round + device) % roundsPerUpdate)) : 1;

    public (MapPoint Position, double TravelledM) At(int device, int round)
    {
        var stream = places.At(device, 0);
        var start = starts?[device] ?? area.Drop((device + rankOffset) / devices, ref stream);
        if (round == 1 || !Moves(device))
        {
            return (start, 0);
        }

        var heading = MapPoint.Towards(courses.At(device, 1).NextDouble());
        var travelledM = metresPerRound * (round - 1);
        return (area.Travel(start, heading, travelledM), travelledM);
    }
}
