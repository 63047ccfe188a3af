namespace ActorCps;

/// <summary>A share of the outdoor devices go straight on from where they start, each its own way. The others stand still.</summary>
internal sealed class StraightLines : IMovement
{
    private readonly IArea area;
    private readonly Buildings buildings;
    private readonly Func<int, MapPoint> startOf;
    private readonly RandomSource courses;
    private readonly double movingShare;
    private readonly double metresPerRound;
    private readonly int roundsPerUpdate;

    public StraightLines(RunContext context, IArea area, Buildings buildings, Func<int, MapPoint> startOf)
    {
        this.area = area;
        this.buildings = buildings;
        this.startOf = startOf;
        courses = context.Random.For("course");
        metresPerRound = context.Get(PathLossKeys.Speed) * context.Get(RadioKeys.Interval);
        movingShare = metresPerRound > 0 ? context.Get(GeographyKeys.MovingShare) : 0;
        roundsPerUpdate = (int)Math.Clamp(Math.Round(context.Get(GeographyKeys.Update) / metresPerRound), 1, Limits.Rounds);
    }

    public bool Moves(int device) => movingShare > 0 && !buildings.IsIndoors(device) && courses.At(device, 0).NextDouble() < movingShare;

    public bool IsPresent(int device, int round) => true;

    public int LastUpdate(int device, int round) => Moves(device) ? Math.Max(1, round - ((round + device) % roundsPerUpdate)) : 1;

    public (MapPoint Position, double TravelledM) At(int device, int round)
    {
        var start = startOf(device);
        if (round == 1 || !Moves(device))
        {
            return (start, 0);
        }

        var heading = MapPoint.Towards(courses.At(device, 1).NextDouble());
        var travelledM = metresPerRound * (round - 1);
        return (area.Travel(start, heading, travelledM), travelledM);
    }
}
