using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>Makes a fleet of the series of an export: one unit, one grid of times, and a reading for every meter at each.</summary>
internal sealed class FleetAssembly
{
    /// <summary>The spacing of readings whose file shows none.</summary>
    private const double AssumedSeconds = 900;

    private const long MostTimesARow = 100;

    private readonly string path;
    private readonly MeterExport export;
    private readonly MeterSeries[] series;
    private readonly ClockChanges? clock;
    private readonly ReadingGrid grid;
    private readonly MeterUnit unit;
    private readonly double? seconds;
    private readonly FleetCounts counts = new();
    private string? firstGap;

    public FleetAssembly(string path, MeterExport export, MeterChoices choices)
    {
        this.path = path;
        this.export = export;
        series = [.. export.Series.Where(own => Array.Exists(own.Values, double.IsFinite)).Select(own => own.Forward().Sorted())];
        var step = series.Length == 0 ? 0 : export.Scale == TimeScale.None ? 1 : Spacing.Of(series, export.Scale != TimeScale.Count);
        if (step == 0)
        {
            throw TooShort();
        }

        CheckSpan(step);
        clock = export.Scale == TimeScale.Local ? new(series, step) : null;
        series = clock is null ? series : Array.ConvertAll(series, clock.Even);
        grid = new(series, step, choices.KeepsEmptyEnds || export.Scale == TimeScale.None);
        var hasEmptyEnd = Array.Exists(series, own => double.IsNaN(own.Values[0] + own.Values[^1]));
        counts.EmptyEnds = hasEmptyEnd ? (long)(new ReadingGrid(series, step, keepsEmptyEnds: true).Length - grid.Length) : 0;

        // Plain numbers that step by whole minutes are seconds. Others only count the readings.
        seconds = export.Scale >= TimeScale.Seconds || (export.Scale == TimeScale.Count && step % 60 == 0) ? step : null;
        var registers = choices.Cumulative is { } areAll ? Array.ConvertAll(series, _ => areAll) : Registers.Find(series);
        unit = registers[0] && !series[0].Unit.IsEnergy ? MeterUnit.AssumedEnergy : series[0].Unit;
        var doubtful = series.Where((own, i) => choices.Cumulative is null && !registers[i] && Registers.IsInDoubt(own));
        counts.DoubtfulRegisters = doubtful.Count();
        Fleet = Assemble(registers);
    }

    public MeterFleet Fleet { get; }

    private MeterFleet Assemble(bool[] registers)
    {
        var meters = Enumerable.Range(0, series.Length).GroupBy(i => series[i].Meter).ToArray();
        CheckSize(meters.Length);

        // Totals begin one reading before their first interval.
        var skipped = Array.TrueForAll(registers, isRegister => isRegister) ? 1 : 0;
        if (grid.Length - skipped < 2)
        {
            throw TooShort();
        }

        var loads = Array.ConvertAll(meters, parts =>
        {
            var sum = parts.Select(i => Place(series[i], registers[i])).Aggregate(Add);
            Hold(sum, skipped, series[parts.First()]);
            return skipped > 0 ? sum[skipped..] : sum;
        });
        counts.Registers = meters.Count(parts => parts.Any(i => registers[i]));
        counts.EmptyMeters = export.Series.DistinctBy(own => own.Meter).Count() - meters.Length;
        counts.ClockChanges = clock?.Count ?? 0;
        counts.Readings = grid.Readings;
        counts.Duplicates = grid.Duplicates;
        counts.Merged = grid.Merged;
        counts.Coarse = grid.Coarse;
        return new(path, [.. meters.Select(parts => parts.Key)], loads, unit, unit.ToKw(seconds ?? AssumedSeconds))
        {
            Seconds = seconds,
            Counts = counts,
            FirstGap = firstGap,
            Source = export with { Series = [] },
        };
    }

    private double[] Place(MeterSeries own, bool isRegister)
    {
        var slots = grid.Place(own, isRegister);
        if (isRegister)
        {
            var (spread, resets) = Registers.Difference(slots);
            counts.Resets += resets;
            spread.ForEach(slot => NoteGap(own, slot));
        }

        var scale = isRegister && !own.Unit.IsEnergy ? 1 : own.Unit.ToKw(seconds ?? AssumedSeconds) / unit.ToKw(seconds ?? AssumedSeconds);
        return scale == 1 ? slots : Array.ConvertAll(slots, value => value * scale);
    }

    private static double[] Add(double[] sum, double[] part) =>
        [.. sum.Zip(part, (first, second) => double.IsNaN(first) ? second : double.IsNaN(second) ? first : first + second)];

    /// <summary>A missing reading repeats the one before. Before its first reading a meter has that one, and after its last that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hold(double[] slots, int skipped, MeterSeries own)
    {
        var (first, last) = (Array.FindIndex(slots, double.IsFinite), Array.FindLastIndex(slots, double.IsFinite));
        var held = first < 0 ? 0 : slots[first];
        counts.ShortMeters += first > skipped || last < slots.Length - 1 ? 1 : 0;
        for (var slot = skipped; slot < slots.Length; slot++)
        {
            if (!double.IsNaN(slots[slot]))
            {
                held = slots[slot];
                counts.Sum += held;
            }
            else if (slot > first && slot < last)
            {
                NoteGap(own, slot);
            }
            else
            {
                counts.BeyondEnds++;
            }

            slots[slot] = held;
        }
    }

    private void NoteGap(MeterSeries own, int slot)
    {
        counts.Gaps++;
        firstGap ??= $"{own.PlaceOf(grid.NearestReading(own, slot))}: {own.Title} has no reading {When(slot)}.";
    }

    private string When(int slot) => export.Scale switch
    {
        TimeScale.None => $"in place {slot + 1}",
        TimeScale.Local => $"at {TimeAxis.Show(clock!.Local(grid.TimeOf(slot)))}",
        TimeScale.Universal => $"at {TimeAxis.Show(grid.TimeOf(slot))} UTC",
        _ => $"at time {Wording.Number(grid.TimeOf(slot))}",
    };

    /// <summary>One mistyped year would make a grid of centuries.</summary>
    private void CheckSpan(double step)
    {
        var (first, last) = (series.MinBy(own => own.Times[0])!, series.MaxBy(own => own.Times[^1])!);
        var slots = Math.Round((last.Times[^1] - first.Times[0]) / step);
        if (slots > MostTimesARow * (series.Sum(own => (long)own.Times.Length) + MostTimesARow))
        {
            throw new InputException($"{path}: the times span {Wording.Number(slots)} intervals, nearly all without a reading. Check the "
                + $"first time, at {first.PlaceOf(0)}, and the last, at {last.PlaceOf(last.Times.Length - 1)}.");
        }
    }

    private void CheckSize(int meters)
    {
        if (meters > Limits.Devices || series.Length * grid.Length > Limits.MeterReadings)
        {
            throw new InputException($"{path}: {Wording.Count(meters, "meter")} by {Wording.Number(grid.Length)} times are past the limit "
                + $"of {Wording.Number(Limits.Devices)} meters or {Wording.Number(Limits.MeterReadings)} readings in all. "
                + "Use a part of it.");
        }
    }

    private InputException TooShort() =>
        new($"{path}: each meter needs at least two readings of different times: one as its history, and one for a round.");
}
