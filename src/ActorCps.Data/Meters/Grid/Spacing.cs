using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ActorCps.Data;

/// <summary>Finds the time from one reading to the next, through gaps, stray rows and clocks that are a few seconds off.</summary>
internal static class Spacing
{
    /// <summary>A step fits the usual one if it is within this share of it from a whole multiple.</summary>
    private const double Tolerance = 0.25;

    /// <summary>So many equal steps in a row are a spacing that the meter keeps, and no chance.</summary>
    public const int KeptSteps = 8;

    private const double Month = 2_629_746;

    private const double Minute = 60, Hour = 3600;

    private static readonly double[] Usual =
    [
        1, 2, 5, 6, 10, 15, 20, 30, Minute, 2 * Minute, 3 * Minute, 5 * Minute, 10 * Minute, 15 * Minute, 20 * Minute, 30 * Minute,
        Hour, 2 * Hour, 3 * Hour, 4 * Hour, 6 * Hour, 8 * Hour, 12 * Hour, 24 * Hour, 168 * Hour, Month,
    ];

    /// <summary>The finest spacing that any of the sorted series keeps; 0 if none has two times.</summary>
    public static double Of(IReadOnlyList<MeterSeries> series, bool isInSeconds)
    {
        var longest = series.Max(own => own.Times.Length);
        var steps = series.Where(own => own.Times.Length >= Math.Min(longest, 4)).Select(own => Of(own, isInSeconds));
        return steps.Where(step => step > 0).DefaultIfEmpty().Min();
    }

    /// <summary>Such as "1,488 half hours".</summary>
    public static string Count(int count, double seconds) => seconds switch
    {
        Minute => Wording.Count(count, "minute"),
        15 * Minute => Wording.Count(count, "quarter hour"),
        30 * Minute => Wording.Count(count, "half hour"),
        Hour => Wording.Count(count, "hour"),
        24 * Hour => Wording.Count(count, "day"),
        168 * Hour => Wording.Count(count, "week"),
        Month => Wording.Count(count, "month"),
        _ when seconds % Minute == 0 => $"{Wording.Count(count, "interval")} of {Wording.Number(seconds / Minute)} minutes",
        _ => $"{Wording.Count(count, "interval")} of {Wording.Number(seconds)} s",
    };

    private static double Of(MeterSeries series, bool isInSeconds)
    {
        var steps = Steps(series, withEmptyRows: false);
        var isEven = steps.Count > 0 && !CollectionsMarshal.AsSpan(steps).ContainsAnyExcept(steps[0]);
        var step = isEven ? Rounded(steps[0], isInSeconds) : OfUneven(steps, isInSeconds);
        if (step > 0 && steps.Count >= KeptSteps)
        {
            return step;
        }

        // A few readings say little, and the rows between them that have none may show a finer grid.
        var finer = OfUneven(Steps(series, withEmptyRows: true), isInSeconds);
        return step == 0 || step % finer == 0 ? finer : step;
    }

    private static double OfUneven(List<double> steps, bool isInSeconds)
    {
        if (steps.Count == 0)
        {
            return 0;
        }

        var finestKept = FinestKept(steps);
        steps.Sort();
        var usual = Rounded(steps[(steps.Count - 1) / 2], isInSeconds);
        var offGrid = steps.Count(step => Math.Abs((step / usual) - Math.Max(1, Math.Round(step / usual))) > Tolerance);
        if (usual % finestKept == 0 && finestKept < usual)
        {
            return finestKept;
        }

        if (10 * offGrid <= steps.Count)
        {
            return usual;
        }

        if (usual <= 4 * steps[0] && steps.TrueForAll(step => step % steps[0] == 0))
        {
            return steps[0];
        }

        // A logger that reads when it can keeps no grid. Nearly every interval of this one has a reading.
        var wide = steps[(int)(0.95 * (steps.Count - 1))];
        return isInSeconds ? Usual.FirstOrDefault(step => step >= 2 * wide, 2 * wide) : 2 * wide;
    }

    private static double FinestKept(List<double> steps)
    {
        var finest = double.PositiveInfinity;
        var run = 0;
        for (var i = 1; i < steps.Count; i++)
        {
            run = steps[i] == steps[i - 1] ? run + 1 : 0;

            // A short spell of finer readings is added up, and does not split all the rest.
            finest = run >= Math.Max(KeptSteps - 1, steps.Count / 10) ? Math.Min(finest, steps[i]) : finest;
        }

        return finest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<double> Steps(MeterSeries series, bool withEmptyRows)
    {
        List<double> steps = new(series.Times.Length);
        var last = double.NaN;
        for (var reading = 0; reading < series.Times.Length; reading++)
        {
            if (withEmptyRows || !double.IsNaN(series.Values[reading]))
            {
                if (series.Times[reading] > last)
                {
                    steps.Add(series.Times[reading] - last);
                }

                last = series.Times[reading];
            }
        }

        return steps;
    }

    private static double Rounded(double step, bool isInSeconds) =>
        isInSeconds ? Usual.FirstOrDefault(usual => Math.Abs(step - usual) <= 0.08 * usual, step) : step;
}
