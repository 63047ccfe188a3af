using System.Globalization;

namespace ActorCps.Experiments;

/// <summary>
/// One precision for a column of figures, so that their points line up: the most decimals that any of them has by itself. Where
/// the figures lie too far apart for that, all are written with an exponent.
/// </summary>
internal sealed class ColumnFormat
{
    private const int MostDigitsOfTheLargest = 7;
    private const int LeastDigitsOfTheSmallest = 2;
    private const int MostDecimals = 8;

    private int wantedDecimals;
    private int neededDecimals;
    private double largest;

    private int Decimals => largest == 0 ? wantedDecimals : Math.Min(wantedDecimals, Figures.Decimals(largest, MostDigitsOfTheLargest));

    private bool HasExponents => largest >= Figures.LargestPlain || Decimals > MostDecimals || Decimals < neededDecimals;

    public static ColumnFormat For(IEnumerable<Estimate?> estimates)
    {
        var format = new ColumnFormat();
        foreach (var estimate in estimates)
        {
            format.Include(estimate);
        }

        return format;
    }

    public void Include(Estimate? estimate)
    {
        if (estimate is null)
        {
            return;
        }

        var decimals = Figures.DecimalsOf(estimate);
        wantedDecimals = Math.Max(wantedDecimals, decimals);
        neededDecimals = Math.Max(neededDecimals, Math.Min(decimals, Figures.Decimals(estimate.Mean, LeastDigitsOfTheSmallest)));
        largest = Math.Max(largest, Math.Abs(estimate.Mean));
    }

    /// <summary>"2,147.0 ± 39.2", or the bare value for one seed.</summary>
    public string Show(Estimate estimate)
    {
        var mean = Show(estimate.Mean, "0.000e0");
        return estimate.High - estimate.Mean is { } half ? $"{mean} ± {Show(half, "0.0e0")}" : mean;
    }

    private string Show(double value, string withExponent)
    {
        // Adding 0 turns a negative zero into a plain one.
        return (value + 0.0).ToString(HasExponents ? withExponent : "#,0." + new string('0', Decimals), CultureInfo.InvariantCulture);
    }
}
