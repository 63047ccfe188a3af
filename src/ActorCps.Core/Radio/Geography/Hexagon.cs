namespace ActorCps;

/// <summary>A site's hexagon, by the steps of the grid that lead to it from the middle: Q towards 30°, and R towards 90°.</summary>
internal readonly record struct Hexagon(int Q, int R)
{
    private const double Cos30 = 0.8660254037844386;

    /// <summary>How many steps it lies from the middle.</summary>
    public int Ring => (Math.Abs(Q) + Math.Abs(R) + Math.Abs(Q + R)) / 2;

    /// <summary>Its site, on a grid whose sites are 1 apart.</summary>
    public MapPoint Centre => new(Q * Cos30, R + (Q / 2.0));

    /// <summary>The hexagon that holds a point, on a grid whose sites are 1 apart.</summary>
    public static Hexagon At(MapPoint point)
    {
        var q = point.X / Cos30;
        var r = point.Y - (q / 2);

        // The nearest site is a corner of the grid's rhombus that the point is in.
        var low = new Hexagon((int)Math.Floor(q), (int)Math.Floor(r));
        var nearest = low;
        foreach (var corner in (ReadOnlySpan<Hexagon>)[low + new Hexagon(1, 0), low + new Hexagon(0, 1), low + new Hexagon(1, 1)])
        {
            nearest = (corner.Centre - point).Length < (nearest.Centre - point).Length ? corner : nearest;
        }

        return nearest;
    }

    public static Hexagon operator +(Hexagon a, Hexagon b) => new(a.Q + b.Q, a.R + b.R);

    /// <summary>This one, turned anticlockwise about the middle.</summary>
    public Hexagon Turned(int sixths) => sixths == 0 ? this : new Hexagon(-R, Q + R).Turned(sixths - 1);

    /// <summary>This one and its five rotations.</summary>
    public Hexagon[] AllRound() => [.. Enumerable.Range(0, 6).Select(Turned)];
}
