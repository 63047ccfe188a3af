namespace ActorCps;

/// <summary>A place or a step on the map, in metres to the east and to the north.</summary>
internal readonly record struct MapPoint(double X, double Y)
{
    public double Length => Math.Sqrt(Dot(this));

    public static MapPoint operator +(MapPoint a, MapPoint b) => new(a.X + b.X, a.Y + b.Y);

    public static MapPoint operator -(MapPoint a, MapPoint b) => new(a.X - b.X, a.Y - b.Y);

    public static MapPoint operator *(double scale, MapPoint point) => new(scale * point.X, scale * point.Y);

    /// <summary>A step of one metre, anticlockwise from east.</summary>
    public static MapPoint Towards(double turns)
    {
        var (sin, cos) = PortableMath.SinCosTurns(turns);
        return new(cos, sin);
    }

    public double Dot(MapPoint other) => (X * other.X) + (Y * other.Y);

    public double Cross(MapPoint other) => (X * other.Y) - (Y * other.X);

    public bool IsWithin(double metres, ReadOnlySpan<MapPoint> ofAny)
    {
        foreach (var other in ofAny)
        {
            var step = other - this;
            if (step.Dot(step) < metres * metres)
            {
                return true;
            }
        }

        return false;
    }
}
