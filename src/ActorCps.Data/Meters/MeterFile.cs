namespace ActorCps.Data;

/// <summary>
/// Meter readings in one of three layouts: a row a meter, after its name; a column a meter, beside a column of times; or
/// a row a reading, with meter, time and value. Readings with dates are put in the order of time.
/// </summary>
internal sealed class MeterFile
{
    private const double LargestReading = 1e12;

    private readonly List<double[]> meters = [];

    private MeterFile(string path) => Path = path;

    public string Path { get; }

    /// <summary>
    /// Each meter's readings, in the file's unit. A gap holds the reading before it, or at the start the first there is.
    /// </summary>
    public IReadOnlyList<double[]> Meters => meters;

    /// <summary>The readings of each meter: at least 2.</summary>
    public int Length => meters[0].Length;

    /// <summary>Says where the first reading is missing; null if none is.</summary>
    public string? FirstGap { get; private set; }

    public static MeterFile Parse(byte[] bytes, string path)
    {
        var table = Table.Parse(bytes, path, MeterColumns.KnownNames);
        var (file, columns) = (new MeterFile(path), new MeterColumns(table));
        if (columns.Time is not { } time)
        {
            file.ReadRowPerMeter(table, columns.Meter, columns.InOrderOfTime());
        }
        else if (columns.Meter is not { } meter)
        {
            file.ReadColumnPerMeter(table, time, columns.Values);
        }
        else
        {
            file.ReadRowPerReading(table, meter, time, columns.TheValue());
        }

        file.meters.ForEach(HoldThroughGaps);
        return file.meters.Count > 0 && file.Length >= 2
            ? file
            : throw table.Error("each meter needs at least two readings: one as its history, and one for a round.");
    }

    private static (double, double) Time(TableRow row, (int Date, int Clock) columns) =>
        (Time(row, columns.Date), Time(row, columns.Clock));

    /// <summary>A date, or a count such as the seconds since some start.</summary>
    private static double Time(TableRow row, int column) => row.TryNumber(column, out var count) ? count : row.Date(column).Ticks;

    private static void HoldThroughGaps(double[] readings)
    {
        var held = Array.Find(readings, double.IsFinite);
        foreach (ref var reading in readings.AsSpan())
        {
            reading = held = double.IsNaN(reading) ? held : reading;
        }
    }

    private static void CheckSize(Table table, long meters, long readings)
    {
        if (meters > Limits.Devices || meters * readings > Limits.MeterReadings)
        {
            throw table.Error($"{Setting.Show(meters)} meters by {Setting.Show(readings)} readings are past the limit of "
                + $"{Setting.Show(Limits.Devices)} meters or {Setting.Show(Limits.MeterReadings)} readings in all. "
                + "Use a part of the file.");
        }
    }

    private void ReadRowPerMeter(Table table, int? meter, int[] columns)
    {
        CheckSize(table, table.CountRows(), columns.Length);
        Dictionary<string, int> lines = [];
        foreach (var row in table)
        {
            if (meter is not null && row.Name(meter.Value) is var name && !lines.TryAdd(name, row.Line))
            {
                throw row.Error(meter.Value, $"is on line {lines[name]} too. Give each meter one row, or add a column 'time'.");
            }

            meters.Add(Array.ConvertAll(columns, column => Value(row, column)));
        }
    }

    private void ReadColumnPerMeter(Table table, (int Date, int Clock) time, int[] columns)
    {
        CheckSize(table, columns.Length, table.CountRows());
        List<((double, double) Time, double[] Values)> rows = [];
        foreach (var row in table)
        {
            rows.Add((Time(row, time), Array.ConvertAll(columns, column => Value(row, column))));
        }

        // The sort is stable, so that the hour which repeats when the clocks go back keeps both of its readings.
        var ordered = rows.OrderBy(row => row.Time).ToArray();
        meters.AddRange(columns.Select((_, meter) => Array.ConvertAll(ordered, row => row.Values[meter])));
    }

    private void ReadRowPerReading(Table table, int meter, (int Date, int Clock) time, int value)
    {
        OrderedDictionary<string, Dictionary<(double, double), double>> readings = [];
        SortedSet<(double, double)> times = [];
        foreach (var row in table)
        {
            var (name, at) = (row.Name(meter), Time(row, time));
            var own = readings.TryGetValue(name, out var known) ? known : readings[name] = [];
            if (!own.TryAdd(at, Value(row, value)))
            {
                throw row.Error(
                    meter, "has a reading at this time already. Remove one, or give the times with their offset from UTC.");
            }

            times.Add(at);
        }

        CheckSize(table, readings.Count, times.Count);
        foreach (var (name, own) in readings)
        {
            FirstGap ??= own.Count < times.Count
                ? $"{Path}: meter '{TableRow.Excerpt(name)}' has no row for {times.Count - own.Count} of the {times.Count} times."
                : null;
            meters.Add([.. times.Select(at => own.GetValueOrDefault(at, double.NaN))]);
        }
    }

    private double Value(TableRow row, int column)
    {
        if (row.IsMissing(column))
        {
            FirstGap ??= row.Error(column, "is no reading.").Message;
            return double.NaN;
        }

        return row.Number(column) is >= -LargestReading and <= LargestReading and var value
            ? value
            : throw row.Error(column, "is too large for a reading. Keep it within ±1e12.");
    }
}
