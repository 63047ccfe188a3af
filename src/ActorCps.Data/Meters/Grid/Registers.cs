using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>Tells running totals from the energy of each interval, and takes their differences.</summary>
internal static class Registers
{
    /// <summary>Loads that rise this often in a row, by uneven steps, do so by chance once in 40,000 times.</summary>
    private const int ConvincingRises = 7;

    /// <summary>A register stands far above what one interval adds to it.</summary>
    private const double ConvincingLevel = 20;

    /// <summary>Even steps, or none, are a made-up ramp or a steady load, unless they start as high as this.</summary>
    private const double ConvincingStart = 50;

    /// <summary>A total that is false for longer than so many readings was replaced.</summary>
    private const int LongestGlitch = 4;

    /// <summary>For each sorted series, whether it is a register. Beside one that surely is, so is any that never falls.</summary>
    public static bool[] Find(IReadOnlyList<MeterSeries> series)
    {
        var trends = series.Select(own => IsPower(own) ? default(Trend?) : Trend.Of(own.Values)).ToArray();
        var sure = trends.Count(trend => trend is { OnlyRises: true, IsConvincing: true });
        var areMost = 2 * trends.Count(trend => trend is { OnlyRises: true }) > trends.Count(trend => trend is { IsConstant: false });
        return Array.ConvertAll(trends, trend => sure > 0 && trend switch
        {
            { IsConstant: true } idle => areMost || idle.First >= ConvincingStart,
            { OnlyRises: true } rising => areMost || (rising.IsConvincing && rising.Rises >= ConvincingRises),
            _ => false,
        });
    }

    /// <summary>True for readings that never fall, and yet do not show themselves to be totals.</summary>
    public static bool IsInDoubt(MeterSeries series) => !IsPower(series) && Trend.Of(series.Values) is { Falls: 0, Resets: 0 } trend
        && (trend.Rises >= ConvincingRises || (trend.Rises > 2 && trend.StandsAbove(ConvincingLevel)));

    /// <summary>
    /// Turns totals on a grid into what each interval added, in place. The first has none. Across a gap the rise is spread evenly.
    /// Where a register starts again from 0, its total is the rise; where it falls otherwise, the interval before is repeated.
    /// </summary>
    /// <returns>The slots that were spread so, and how often the register fell.</returns>
    public static (List<int> Spread, int Resets) Difference(double[] totals)
    {
        DropGlitches(totals);
        List<int> spread = [];
        var resets = 0;
        var before = -1;
        var total = double.NaN;
        var largestRise = 0.0;
        for (var slot = 0; slot < totals.Length; slot++)
        {
            if (double.IsNaN(totals[slot]))
            {
                continue;
            }

            // Rounding takes off the noise of subtracting two large numbers.
            var rise = Math.Round((totals[slot] - total) / (slot - before), 8);
            total = totals[slot];
            if (rise < 0)
            {
                resets++;
                rise = total <= 2 * largestRise * (slot - before) ? total / (slot - before) : totals[before];
            }

            largestRise = rise > largestRise ? rise : largestRise;
            spread.AddRange(before < 0 ? [] : Enumerable.Range(before + 1, slot - before - 1));
            totals.AsSpan((before + 1)..(slot + 1)).Fill(rise);
            before = slot;
        }

        return (spread, resets);
    }

    private static bool IsPower(MeterSeries series) => series.Unit is { IsEnergy: false, IsAssumed: false };

    /// <summary>A logger that cannot reach its meter writes 0 or a stray number, and the register then goes on where it was.</summary>
    private static void DropGlitches(double[] totals)
    {
        var before = Array.FindIndex(totals, double.IsFinite);
        for (var slot = before + 1; slot < totals.Length && before >= 0; slot++)
        {
            var next = slot + 1 < totals.Length ? totals[slot + 1] : double.NaN;
            if (totals[slot] > next && next >= totals[before])
            {
                totals[slot] = double.NaN;
            }
            else if (totals[slot] < totals[before] && Recovery(totals, slot, totals[before]) is { } recovered)
            {
                totals.AsSpan(slot..recovered).Fill(double.NaN);
            }

            before = double.IsNaN(totals[slot]) ? before : slot;
        }
    }

    /// <summary>Where the totals leap back to a level, soon or after nothing but zeros; null if they do not.</summary>
    private static int? Recovery(double[] totals, int fall, double level)
    {
        var strays = 0;
        for (var slot = fall; slot < totals.Length && strays <= LongestGlitch; slot++)
        {
            if (totals[slot] >= level)
            {
                return slot;
            }

            strays += totals[slot] > 0 ? 1 : 0;
        }

        return null;
    }

    /// <param name="First">The first value.</param>
    /// <param name="Rises">How often a value is above the one before.</param>
    /// <param name="Falls">How often it is below, by less than half.</param>
    /// <param name="Resets">How often it is below by more.</param>
    /// <param name="MeanRise">The mean of the rises.</param>
    /// <param name="IsUneven">True if the rises differ.</param>
    private readonly record struct Trend(double First, int Rises, int Falls, int Resets, double MeanRise, bool IsUneven)
    {
        public bool IsConstant => Rises + Falls + Resets == 0;

        /// <summary>A register is reset when its meter is replaced, or each day. It slips back only when it is corrected.</summary>
        public bool OnlyRises => Rises > 0 && 100 * Falls <= Rises && (IsHigh ? 3 : ConvincingRises) * Resets <= Rises;

        public bool IsConvincing => IsHigh || (IsUneven && Rises >= ConvincingRises);

        /// <summary>The fewer its steps, the farther above them a register must stand.</summary>
        private bool IsHigh => StandsAbove(Rises switch { 1 => 20, < ConvincingRises => 5, _ => 1 } * ConvincingLevel);

        public bool StandsAbove(double steps) => First > steps * MeanRise && (IsUneven || First >= ConvincingStart);

        /// <summary>Loads dip and recover all the time, so glitches are looked for only in values that seldom fall.</summary>
        public static Trend Of(double[] values)
        {
            var plain = Measure(values);
            if (plain.Falls + plain.Resets == 0 || 4 * (plain.Falls + plain.Resets) > plain.Rises)
            {
                return plain;
            }

            double[] cleaned = [.. values];
            DropGlitches(cleaned);
            var trend = Measure(cleaned);
            var isFarFromAStep = values.Where((value, i) => double.IsNaN(cleaned[i]))
                .All(value => double.IsNaN(value) || Math.Abs(value - trend.First) > ConvincingLevel * trend.MeanRise);
            return trend.IsHigh && isFarFromAStep ? trend : plain;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static Trend Measure(double[] values)
        {
            var rises = 0;
            var falls = 0;
            var resets = 0;
            var isUneven = false;
            var first = double.NaN;
            var last = double.NaN;
            var firstRise = double.NaN;
            var risen = 0.0;
            foreach (var value in values)
            {
                if (value > last)
                {
                    firstRise = rises++ == 0 ? value - last : firstRise;
                    isUneven |= Math.Abs(value - last - firstRise) > 1e-6 * firstRise;
                    risen += value - last;
                }
                else if (value < last)
                {
                    resets += value < last / 2 ? 1 : 0;
                    falls += value < last / 2 ? 0 : 1;
                }

                first = double.IsNaN(first) ? value : first;
                last = double.IsNaN(value) ? last : value;
            }

            return new(first, rises, falls, resets, risen / rises, isUneven);
        }
    }
}
