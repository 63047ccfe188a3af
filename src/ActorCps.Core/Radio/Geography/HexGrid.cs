namespace ActorCps;

/// <summary>
/// A site with up to two rings of neighbours. Site 0 is in the middle, and the rest follow it anticlockwise, a sixth of the grid at
/// a time: so each site borders on the next, and any half or third of the numbers is a compact wedge.
/// </summary>
internal sealed class HexGrid : IArea
{
    private static readonly Hexagon[] Neighbours = new Hexagon(1, 0).AllRound();

    /// <summary>Every second corner of a hexagon. Each two span a rhombus that is a third of it.</summary>
    private static readonly MapPoint[] Corners = [.. Enumerable.Range(0, 4).Select(i => Math.Sqrt(1.0 / 3) * MapPoint.Towards(i / 3.0))];

    private readonly int rings;
    private readonly double spacingM;

    /// <summary>The shifts that tile the plane with copies of the grid; the first is none.</summary>
    private readonly Hexagon[] copies;

    /// <param name="sites">1, 7 or 19.</param>
    /// <param name="spacingM">The distance between neighbours.</param>
    /// <param name="wraps">Whether opposite edges are joined.</param>
    public HexGrid(int sites, double spacingM, bool wraps)
    {
        this.spacingM = spacingM;
        Wraps = wraps;
        rings = sites switch { 1 => 0, 7 => 1, _ => 2 };
        Hexagon[] sixth = [new(1, 0), new(2, 0), new(1, 1)];
        var around = Enumerable.Range(0, 6).SelectMany(turn => sixth.Where(site => site.Ring <= rings).Select(site => site.Turned(turn)));
        Sites = [default, .. around.Select(InMetres)];
        copies = [default, .. new Hexagon(rings + 1, rings).AllRound()];
        Images = wraps ? [.. copies.Skip(1).Take(3).Select(InMetres)] : [];
    }

    public MapPoint[] Sites { get; }

    public bool Wraps { get; }

    /// <summary>With wraparound, each site has an image at plus and minus each of these shifts.</summary>
    public MapPoint[] Images { get; }

    public bool Holds(MapPoint point) => HexagonAt(point).Ring <= rings;

    /// <summary>Each site takes an equal range of the ranks.</summary>
    public MapPoint Drop(double rank, ref RandomStream stream)
    {
        var site = Sites[Math.Min((int)(rank * Sites.Length), Sites.Length - 1)];
        var third = stream.Next(3);
        return site + (spacingM * ((stream.NextDouble() * Corners[third]) + (stream.NextDouble() * Corners[third + 1])));
    }

    /// <summary>Without wraparound a device turns back along its own line: mirrors at so ragged an edge have no closed form.</summary>
    public MapPoint Travel(MapPoint start, MapPoint heading, double metres) => Wraps
        ? Wrap(start + (metres * heading))
        : start + (BoxArea.ToAndFro(metres, -MetresToEdge(start, -1 * heading), MetresToEdge(start, heading)) * heading);

    /// <summary>The point within the grid that a point in any of its copies stands for.</summary>
    public MapPoint Wrap(MapPoint point)
    {
        if (point.Length > Images[0].Length)
        {
            var (first, second) = (Images[0], Images[1]);
            var area = first.Cross(second);
            point -= (Math.Round(point.Cross(second) / area) * first) + (Math.Round(first.Cross(point) / area) * second);
        }

        var hexagon = HexagonAt(point);
        foreach (var copy in copies)
        {
            if ((hexagon + copy).Ring <= rings)
            {
                return point + InMetres(copy);
            }
        }

        throw new InvalidOperationException($"No copy of the grid holds {point.X}, {point.Y}.");
    }

    private MapPoint InMetres(Hexagon hexagon) => spacingM * hexagon.Centre;

    private Hexagon HexagonAt(MapPoint point) => Hexagon.At(1 / spacingM * point);

    /// <summary>Follows a line from hexagon to hexagon, until it leaves the grid.</summary>
    private double MetresToEdge(MapPoint start, MapPoint heading)
    {
        var metres = 0.0;
        for (var hexagon = HexagonAt(start); hexagon.Ring <= rings;)
        {
            var offset = start - InMetres(hexagon);
            var next = hexagon;
            metres = double.PositiveInfinity;
            foreach (var side in Neighbours)
            {
                var approach = heading.Dot(side.Centre);
                var toSide = ((spacingM / 2) - offset.Dot(side.Centre)) / approach;
                if (approach > 0 && toSide < metres)
                {
                    metres = toSide;
                    next = hexagon + side;
                }
            }

            hexagon = next;
        }

        return metres;
    }
}
