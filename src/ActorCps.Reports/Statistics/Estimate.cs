using MathNet.Numerics.Distributions;

namespace ActorCps.Experiments;

/// <summary>A value measured over seeds, with its 95% confidence interval. One seed gives no interval.</summary>
/// <param name="Seeds">How many values it rests on.</param>
/// <param name="Mean">Their mean.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">Its upper end.</param>
public sealed record Estimate(int Seeds, double Mean, double? Low = null, double? High = null)
{
    /// <summary>True if there is an interval, and all of it is above 0.</summary>
    public bool IsSurelyPositive => Low > 0;

    /// <summary>The mean ± t·s/√n, with s the sample standard deviation and t from Student's t on n − 1 degrees of freedom.</summary>
    internal static Estimate Of(IReadOnlyList<double> values)
    {
        var moments = new Moments();
        foreach (var value in values)
        {
            moments.Add(value);
        }

        return moments.ToEstimate();
    }

    /// <summary>The mean of a − b, where each position is one seed. What a seed does to both sides cancels.</summary>
    internal static Estimate OfDifference(IReadOnlyList<double> a, IReadOnlyList<double> b) => Of(Combine(a, b, -1));

    /// <summary>
    /// mean(a) / mean(b) for values paired by seed, with Fieller's interval: every r for which a paired t test cannot
    /// tell a − r·b from 0. Null if mean(b) could be 0, since the interval then has no ends.
    /// </summary>
    internal static Estimate? OfRatio(IReadOnlyList<double> a, IReadOnlyList<double> b)
    {
        var (top, bottom) = (Of(a), Of(b));
        var ratio = top.Mean / bottom.Mean;
        if (!double.IsFinite(ratio) || (bottom.Low <= 0 && bottom.High >= 0))
        {
            return null;
        }

        if (a.Count == 1)
        {
            return new(1, ratio);
        }

        // With e = a − ratio·b, whose mean is 0, and r = ratio + d, the ends solve d²·mean(b)² = h²(e − d·b), where h is
        // an interval's half-width. Working from e avoids the cancellation of the textbook form when the pairs agree closely.
        var residuals = Combine(a, b, -ratio);
        var ee = SquaredHalfWidth(Of(residuals));
        var bb = SquaredHalfWidth(bottom);
        var eb = (SquaredHalfWidth(Of(Combine(residuals, b, 1))) - SquaredHalfWidth(Of(Combine(residuals, b, -1)))) / 4;
        var scale = (bottom.Mean * bottom.Mean) - bb;
        var root = Math.Sqrt((eb * eb) + (scale * ee));
        return double.IsFinite(root) ? new(a.Count, ratio, ratio - ((eb + root) / scale), ratio + ((root - eb) / scale)) : null;
    }

    /// <summary>The 97.5% point of Student's t for so many seeds.</summary>
    internal static double Critical(int seeds) => StudentT.InvCDF(0, 1, seeds - 1, 0.975);

    private static double SquaredHalfWidth(Estimate estimate) =>
        (estimate.High!.Value - estimate.Mean) * (estimate.High.Value - estimate.Mean);

    private static double[] Combine(IReadOnlyList<double> a, IReadOnlyList<double> b, double factor)
    {
        var sums = new double[a.Count];
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] = a[i] + (factor * b[i]);
        }

        return sums;
    }
}
