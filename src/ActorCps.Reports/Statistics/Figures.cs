using System.Globalization;

namespace ActorCps.Experiments;

/// <summary>Numbers for people: no more digits than the interval supports. Files keep full precision.</summary>
internal static class Figures
{
    /// <summary>From here on, a figure is written with an exponent.</summary>
    public const double LargestPlain = 1e10;

    /// <summary>Four significant digits, and every digit before the point.</summary>
    public static string Of(double value) => Show(value, Decimals(value, 4), trim: true);

    /// <summary>"2,147 ± 39", with two significant digits of the half-width; the bare value for one seed.</summary>
    public static string Of(Estimate estimate)
    {
        if (estimate.High - estimate.Mean is not { } half)
        {
            return Of(estimate.Mean);
        }

        var decimals = DecimalsOf(estimate);
        return half == 0 ? $"{Of(estimate.Mean)} ± 0" : $"{Show(estimate.Mean, decimals)} ± {Show(half, decimals)}";
    }

    /// <summary>"$1,976 ± 39" or "12 kW": a currency's sign goes before the figure, and any other unit after it.</summary>
    public static string WithUnit(string figure, string unit)
    {
        if (unit is not [var sign] || char.GetUnicodeCategory(sign) != UnicodeCategory.CurrencySymbol)
        {
            return $"{figure} {unit}".TrimEnd();
        }

        return figure.Insert(figure.StartsWith('-') ? 1 : 0, unit);
    }

    public static string Percent(double share) => Show(100 * share, Math.Abs(share) < 0.001 ? Decimals(100 * share, 1) : 1) + "%";

    /// <summary>"44.1% to 45.6%".</summary>
    public static string PercentRange(Estimate share) => $"{Percent(share.Low!.Value)} to {Percent(share.High!.Value)}";

    /// <summary>"a", "a and b" or "a, b and c".</summary>
    public static string List(IEnumerable<string> items)
    {
        var all = items.ToArray();
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all, 0, all.Length - 1)} and {all[^1]}";
    }

    /// <summary>The decimals that an estimate has when it stands alone.</summary>
    public static int DecimalsOf(Estimate estimate)
    {
        if (estimate.High - estimate.Mean is { } half and not 0)
        {
            return Math.Min(Decimals(half, 2), Decimals(estimate.Mean, 6));
        }

        var digits = estimate.Mean.ToString($"F{Decimals(estimate.Mean, 4)}", CultureInfo.InvariantCulture);
        return digits.Split('.') is [_, var fraction] ? fraction.TrimEnd('0').Length : 0;
    }

    /// <summary>The decimals that show so many significant digits.</summary>
    public static int Decimals(double value, int digits) =>
        value == 0 || !double.IsFinite(value) ? 1 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));

    private static string Show(double value, int decimals, bool trim = false)
    {
        if (Math.Abs(value) >= LargestPlain || (decimals > 8 && Math.Abs(value) is > 0 and < 1e-4))
        {
            return value.ToString("0.###e0", CultureInfo.InvariantCulture);
        }

        // Adding 0 turns a negative zero into a plain one.
        return (value + 0.0).ToString("#,0." + new string(trim ? '#' : '0', Math.Min(decimals, 12)), CultureInfo.InvariantCulture);
    }
}
