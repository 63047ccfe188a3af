namespace ActorCps.Data;

/// <summary>
/// Turns local times into times that run evenly. When clocks go back, an hour of the night comes twice, and its readings are in
/// the file's order. When they go forward, no meter has a reading for an hour of the night.
/// </summary>
internal sealed class ClockChanges
{
    private const double Hour = 3600;

    /// <summary>Clocks change between midnight and four, and a reading may be known by the end of its interval.</summary>
    private const double NightEnds = 5 * Hour;

    /// <summary>The local time at which each changed hour starts, and whether it comes twice or never.</summary>
    private readonly List<(double Start, bool IsRepeated)> changes = [];

    /// <param name="series">Sorted by time, with the readings of one time in the file's order.</param>
    /// <param name="step">Their spacing in seconds.</param>
    public ClockChanges(IReadOnlyList<MeterSeries> series, double step)
    {
        if (step > Hour || Hour % step != 0)
        {
            return;
        }

        var first = Math.Floor(series.Min(own => own.Times[0]) / TimeAxis.SecondsADay) * TimeAxis.SecondsADay;
        var last = series.Max(own => own.Times[^1]);
        for (var midnight = first; midnight <= last; midnight += TimeAxis.SecondsADay)
        {
            if (ClockChangeDays.MayGoBack(midnight) && RepeatedHour(series, midnight, step) is { } repeated)
            {
                changes.Add((repeated, IsRepeated: true));
            }
            else if (ClockChangeDays.MayGoForward(midnight) && SkippedHour(series, midnight, step) is { } skipped)
            {
                changes.Add((skipped, IsRepeated: false));
            }
        }
    }

    public int Count => changes.Count;

    /// <summary>The series, sorted, on a clock that never changes.</summary>
    public MeterSeries Even(MeterSeries series)
    {
        if (changes.Count == 0)
        {
            return series;
        }

        var times = new double[series.Times.Length];
        var next = 0;
        var shift = 0.0;
        var first = 0;
        for (var reading = 0; reading < times.Length; reading++)
        {
            var time = series.Times[reading];
            for (; next < changes.Count && time >= changes[next].Start + Hour; next++)
            {
                shift += changes[next].IsRepeated ? Hour : -Hour;
            }

            first = series.Times[first] == time ? first : reading;
            var isRepeated = next < changes.Count && changes[next].IsRepeated && time >= changes[next].Start;
            times[reading] = time + shift + (isRepeated && IsSecondPass(series, first, reading) ? Hour : 0);
        }

        return (series with { Times = times }).Sorted();
    }

    /// <summary>The local time of a time on the even clock.</summary>
    public double Local(double even) => changes.Aggregate(even, (time, change) =>
        change.IsRepeated ? time - (time >= change.Start + Hour ? Hour : 0) : time + (time >= change.Start ? Hour : 0));

    /// <summary>Of one time's readings, the second pass has those that differ from the first, or else all but the first.</summary>
    private static bool IsSecondPass(MeterSeries series, int first, int reading)
    {
        var sameTime = Enumerable.Range(first, series.Times.Length - first).TakeWhile(other => series.Times[other] == series.Times[first]);
        bool Differs(int other) => !series.Values[other].Equals(series.Values[first]);
        return sameTime.Any(Differs) ? Differs(reading) : reading > first;
    }

    /// <summary>
    /// The hour in which a meter has two values for one time. Where loads are steady, it is one that most meters have twice over,
    /// while they do not have the times around it twice, as they would if two exports overlapped.
    /// </summary>
    private static double? RepeatedHour(IReadOnlyList<MeterSeries> series, double midnight, double step)
    {
        List<double[]> doubled = [];
        var awake = 0;
        var areValuesTwo = false;
        foreach (var own in series)
        {
            var night = Night(own, midnight).GroupBy(reading => own.Times[reading], reading => own.Values[reading]).ToArray();
            var usual = night.Length * step > Hour ? night.Min(time => time.Count()) : 1;
            var twice = Array.FindAll(night, time => time.Key > midnight && time.Count() > usual);
            var differ = twice.Any(time => time.Distinct().Count() > 1);
            if (twice.Length > 0 && twice[^1].Key - twice[0].Key < Hour && (differ || twice.Length * step == Hour))
            {
                doubled.Add(Array.ConvertAll(twice, time => time.Key));
                areValuesTwo |= differ;
            }

            awake += night.Length > 0 ? 1 : 0;
        }

        if (doubled.Count == 0 || !(areValuesTwo || 2 * doubled.Count > awake))
        {
            return null;
        }

        var fullest = doubled.MaxBy(times => times.Length)!;
        var onTheHour = Math.Floor(fullest[0] / Hour) * Hour;
        return fullest.Length * step == Hour || fullest[^1] >= onTheHour + Hour ? fullest[0] : onTheHour;
    }

    private static double? SkippedHour(IReadOnlyList<MeterSeries> series, double midnight, double step)
    {
        SortedSet<double> times = [];
        foreach (var own in series)
        {
            var readings = Night(own, midnight - step).Where(reading => !double.IsNaN(own.Values[reading]));
            times.UnionWith(readings.Select(reading => own.Times[reading]));
        }

        var before = times.Zip(times.Skip(1)).FirstOrDefault(pair => pair.Second - pair.First == Hour + step, (double.NaN, 0)).First;
        return before + step <= midnight + (3 * Hour) + step ? before + step : null;
    }

    private static IEnumerable<int> Night(MeterSeries series, double start)
    {
        // A search for a time that is repeated may find any of its readings.
        var found = Array.BinarySearch(series.Times, start - 0.001);
        var end = start + NightEnds;
        for (var reading = found < 0 ? ~found : found; reading < series.Times.Length && series.Times[reading] <= end; reading++)
        {
            yield return reading;
        }
    }
}
