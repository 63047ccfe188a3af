namespace ActorCps;

/// <summary>A rectangle, whose edges reflect a device as a mirror does.</summary>
internal sealed record BoxArea(MapPoint Low, MapPoint High) : IArea
{
    public MapPoint Middle => 0.5 * (Low + High);

    public MapPoint Size => High - Low;

    public static BoxArea Around(IEnumerable<MapPoint> points, double marginM = 0)
    {
        var low = new MapPoint(double.MaxValue, double.MaxValue);
        var high = new MapPoint(double.MinValue, double.MinValue);
        foreach (var point in points)
        {
            low = new(Math.Min(low.X, point.X), Math.Min(low.Y, point.Y));
            high = new(Math.Max(high.X, point.X), Math.Max(high.Y, point.Y));
        }

        var margin = new MapPoint(marginM, marginM);
        return new(low - margin, high + margin);
    }

    /// <summary>Where travel that starts within a span ends, if it turns back at both ends.</summary>
    public static double ToAndFro(double unfolded, double low, double high)
    {
        var period = 2 * (high - low);
        var along = unfolded - low;
        return period > 0 ? low + Math.Abs(along - (period * Math.Round(along / period))) : low;
    }

    public MapPoint Drop(double rank, ref RandomStream stream) => new(stream.Uniform(Low.X, High.X), stream.Uniform(Low.Y, High.Y));

    public MapPoint Travel(MapPoint start, MapPoint heading, double metres)
    {
        var unfolded = start + (metres * heading);
        return new(ToAndFro(unfolded.X, Low.X, High.X), ToAndFro(unfolded.Y, Low.Y, High.Y));
    }
}
