namespace ActorCps.Data;

/// <summary>
/// One device's measured SNR, as a step function of time that repeats. Its rows are sorted by
/// time, and those of one time are averaged in dB. A value holds until the next, but for no more than five times the median
/// spacing: the rest of a longer gap is cut out. The last value holds for the median spacing.
/// </summary>
internal sealed class SnrTrace
{
    private const double LongestHold = 5;

    private readonly double[] starts;
    private readonly double[] ratios;

    public SnrTrace(List<(double Time, double Db)> rows, bool hasTimes)
    {
        var steps = rows.GroupBy(row => row.Time, row => row.Db).OrderBy(group => group.Key).ToArray();
        double[] spacings = [.. steps.Zip(steps.Skip(1), (step, next) => next.Key - step.Key)];
        var usual = spacings.Length == 0 ? 1 : spacings.Order().ElementAt((spacings.Length - 1) / 2);
        starts = new double[steps.Length];
        ratios = new double[steps.Length];
        HasTimes = hasTimes;
        Spacing = usual;
        for (var i = 0; i < steps.Length; i++)
        {
            starts[i] = Length;
            ratios[i] = PortableMath.FromDecibels(steps[i].Average());
            Length += i < spacings.Length ? Math.Min(spacings[i], LongestHold * usual) : usual;
        }
    }

    /// <summary>False if the trace counts in rounds, and not in seconds.</summary>
    public bool HasTimes { get; }

    /// <summary>The time after which it repeats.</summary>
    public double Length { get; }

    /// <summary>The median time from one value to the next.</summary>
    public double Spacing { get; }

    /// <summary>The linear SNR at a time from the start.</summary>
    public double At(double time)
    {
        // The nudge keeps a round that starts just on a step from falling short of it by rounding.
        var found = Array.BinarySearch(starts, (time + 1e-6) % Length);
        return ratios[found >= 0 ? found : ~found - 1];
    }
}
