namespace ActorCps.Experiments;

/// <summary>A running mean and variance, by Welford's method.</summary>
internal struct Moments
{
    // Finding a quantile takes a root search, and a chart asks for the same few at every point.
    private static readonly double[] Criticals = new double[Limits.Seeds + 1];

    private double squares;

    public int Count { get; private set; }

    public double Mean { get; private set; }

    /// <summary>Half the width of the mean's 95% interval. It takes two values.</summary>
    public readonly double HalfWidth => Critical(Count) * Math.Sqrt(squares / (Count - 1) / Count);

    public void Add(double value)
    {
        var step = value - Mean;
        Mean += step / ++Count;
        squares += step * (value - Mean);
    }

    public readonly Estimate ToEstimate() => Count < 2 ? new(Count, Mean) : new(Count, Mean, Mean - HalfWidth, Mean + HalfWidth);

    private static double Critical(int count) =>
        count >= Criticals.Length ? Estimate.Critical(count)
        : Criticals[count] > 0 ? Criticals[count]
        : Criticals[count] = Estimate.Critical(count);
}
