using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>The even times at which a fleet is read, from its first reading to its last, and the way from a series to them.</summary>
internal sealed class ReadingGrid
{
    /// <summary>A time is on the grid if it is within this share of a step of it.</summary>
    private const double Tolerance = 0.01;

    private readonly double start;

    /// <param name="series">Sorted by time. Each has a reading.</param>
    /// <param name="step">Their spacing.</param>
    /// <param name="keepsEmptyEnds">True takes in first and last times that have rows but no readings.</param>
    public ReadingGrid(IReadOnlyList<MeterSeries> series, double step, bool keepsEmptyEnds)
    {
        Step = step;
        start = Phase(series.MaxBy(own => own.Times.Length)!);
        var (first, last) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var own in series)
        {
            bool Counts(int reading) => !double.IsNaN(own.Values[reading]) || (keepsEmptyEnds && IsOnGrid(own.Times[reading]));
            var readings = Enumerable.Range(0, own.Times.Length);
            first = Math.Min(first, SlotAt(own.Times[readings.First(Counts)]));
            last = Math.Max(last, SlotAt(own.Times[readings.Last(Counts)]));
        }

        start += first * step;
        Length = last - first + 1;
    }

    private double Step { get; }

    /// <summary>How many slots there are. They may be too many for an integer.</summary>
    public double Length { get; }

    /// <summary>Rows that repeat another's time and value.</summary>
    public int Duplicates { get; private set; }

    /// <summary>Readings that share their slot with another of a different time.</summary>
    public int Merged { get; private set; }

    /// <summary>Readings that stand for several slots.</summary>
    public int Coarse { get; private set; }

    /// <summary>The readings placed so far, without the duplicates.</summary>
    public long Readings { get; private set; }

    public double TimeOf(int slot) => start + (slot * Step);

    public int NearestReading(MeterSeries series, int slot) =>
        Enumerable.Range(0, series.Times.Length).FirstOrDefault(reading => SlotAt(series.Times[reading]) >= slot, series.Times.Length - 1);

    /// <summary>
    /// A value for each slot, or NaN. Of the readings in one slot, energies are added up, powers averaged, and the last total kept.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Place(MeterSeries series, bool isRegister)
    {
        var slots = new double[(int)Length];
        Array.Fill(slots, double.NaN);
        var before = -1;
        var shared = 0;
        for (var reading = 0; reading < series.Times.Length; reading++)
        {
            var value = series.Values[reading];
            if (double.IsNaN(value))
            {
                continue;
            }

            if (before >= 0 && series.Times[before] == series.Times[reading])
            {
                if (value != series.Values[before])
                {
                    throw Conflict(series, before, reading);
                }

                Duplicates++;
                continue;
            }

            ref var slot = ref slots[(int)SlotAt(series.Times[reading])];
            shared = double.IsNaN(slot) ? 1 : shared + 1;
            slot = shared == 1 || isRegister ? value : series.Unit.IsEnergy ? slot + value : slot + ((value - slot) / shared);
            Merged += shared > 1 ? 1 : 0;
            Readings++;
            before = reading;
        }

        SpreadCoarseReadings(slots, series.Unit.IsEnergy, isRegister);
        return slots;
    }

    private static InputException Conflict(MeterSeries series, int first, int second) => new(
        $"{series.PlaceOf(second)}: {series.Title} has another reading at this time, at {series.PlaceOf(first)}: "
        + $"{Wording.Number(series.Values[first])} and {Wording.Number(series.Values[second])}. "
        + $"Remove one. If they are of different meters or kinds, say so with {TableKeys.Meter.Key} or {TableKeys.Kinds.Key}.");

    /// <summary>Where a meter keeps a coarser spacing than the grid's, each reading fills the slots up to the next.</summary>
    private void SpreadCoarseReadings(double[] slots, bool isEnergy, bool isRegister)
    {
        if (!slots.AsSpan().Contains(double.NaN))
        {
            return;
        }

        int[] filled = [.. Enumerable.Range(0, slots.Length).Where(slot => !double.IsNaN(slots[slot]))];
        for (int first = 0, last = 1; last < filled.Length; first = last++)
        {
            var width = filled[first + 1] - filled[first];
            while (last + 1 < filled.Length && filled[last + 1] - filled[last] == width)
            {
                last++;
            }

            if (width > 1 && last - first >= Math.Min(Spacing.KeptSteps, Math.Max(3, filled.Length - 1)))
            {
                // The last of a run is coarse too, if there is room for it.
                var isLastCoarse = !isRegister && (last + 1 == filled.Length || filled[last + 1] - filled[last] > width);
                foreach (var slot in filled.AsSpan(first..(isLastCoarse ? last + 1 : last)))
                {
                    Spread(slots.AsSpan(slot), width, isEnergy, isRegister);
                }
            }
        }
    }

    private void Spread(Span<double> slots, int width, bool isEnergy, bool isRegister)
    {
        var value = slots[0];
        for (var i = 0; i < Math.Min(width, slots.Length); i++)
        {
            slots[i] = isRegister ? value + ((slots[width] - value) * i / width) : isEnergy ? value / width : value;
        }

        Coarse++;
    }

    /// <summary>A time that most readings lie whole steps from.</summary>
    private double Phase(MeterSeries series)
    {
        double[] early = [.. series.Times.Where((_, reading) => !double.IsNaN(series.Values[reading])).Take(25)];
        return early.MinBy(time => early.Sum(other => Math.Abs(Math.IEEERemainder(other - time, Step))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double SlotAt(double time) => Math.Floor(((time - start) / Step) + 0.5);

    private bool IsOnGrid(double time) => Math.Abs(Math.IEEERemainder(time - start, Step)) <= Tolerance * Step;
}
