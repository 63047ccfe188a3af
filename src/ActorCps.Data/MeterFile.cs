namespace ActorCps.Data;

/// <summary>
/// Meter readings in one of three layouts: a row a meter, after its name; a column a meter, beside a column of times; or
/// a row a reading, with meter, time and value. Readings with dates are put in the order of time.
/// </summary>
internal sealed class MeterFile
{
    private const double LargestReading = 1e12;

    private static readonly string[] MeterNames = ["meter", "meter id", "vid", "device", "device id", "household", "customer", "id"];
    private static readonly string[] TimeNames = ["timestamp", "datetime", "time", "date"];

    private readonly List<double[]> meters = [];

    private MeterFile(string path) => Path = path;

    public string Path { get; }

    /// <summary>Each meter's readings, in the file's unit. A gap holds the reading before it, or at the start the first there is.</summary>
    public IReadOnlyList<double[]> Meters => meters;

    /// <summary>The readings of each meter: at least 2.</summary>
    public int Length => meters[0].Length;

    /// <summary>Says where the first reading is missing; null if none is.</summary>
    public string? FirstGap { get; private set; }

    public static MeterFile Parse(byte[] bytes, string path)
    {
        var table = Table.Parse(bytes, path, [.. MeterNames, .. TimeNames]);
        var first = table.GetEnumerator();
        if (!first.MoveNext() || table.Width < 2)
        {
            throw table.Error("there are no readings. Give a header, and then a row for each meter: its name and its readings.");
        }

        var file = new MeterFile(path);
        var (meter, time) = (table.Find(MeterNames), table.Find(TimeNames) ?? (first.TryDate(0, out _) && !first.TryNumber(0, out _) ? 0 : null));
        if (time is null)
        {
            file.ReadRowPerMeter(table, meter + 1 ?? NameColumns(table, first));
        }
        else if (meter is null)
        {
            file.ReadColumnPerMeter(table, time.Value);
        }
        else
        {
            file.ReadRowPerReading(table, meter.Value, time.Value);
        }

        file.meters.ForEach(HoldThroughGaps);
        return file.meters.Count > 0 && file.Length >= 2
            ? file
            : throw table.Error("each meter needs at least two readings: one as its history, and one for a round.");
    }

    /// <summary>The first column names the meters, unless it is headed like the second, as in V1, V2.</summary>
    private static int NameColumns(Table table, TableRow first)
    {
        static string Stem(string name) => string.Concat(Table.Fold(name).Where(char.IsLetter));
        return table.HasHeader ? (table.Header[0].Length > 0 && Stem(table.Header[0]) == Stem(table.Header[1]) ? 0 : 1)
            : first.TryNumber(0, out _)
                ? throw table.Error("without a header, the first column could be names or readings. Add one, such as meter,1,2,3.")
                : 1;
    }

    private static int[] ValueColumns(Table table, Func<int, bool> holdsValues) =>
        table.Header.FirstOrDefault(TableRow.IsTotal) is { } total
            ? throw table.Error($"the column '{total}' looks like totals. Remove it, or give it another name.")
            : [.. Enumerable.Range(0, table.Width).Where(holdsValues)];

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
                + $"{Setting.Show(Limits.Devices)} meters or {Setting.Show(Limits.MeterReadings)} readings in all. Use a part of the file.");
        }
    }

    private void ReadRowPerMeter(Table table, int firstReading)
    {
        var columns = ValueColumns(table, column => column >= firstReading);
        CheckSize(table, table.CountRows(), columns.Length);
        Dictionary<string, int> lines = [];
        foreach (var row in table)
        {
            if (firstReading > 0 && row.Name(firstReading - 1) is var name && !lines.TryAdd(name, row.Line))
            {
                throw row.Error(firstReading - 1, $"is on line {lines[name]} too. Give each meter one row, or add a column 'time'.");
            }

            meters.Add(Array.ConvertAll(columns, column => Value(row, column)));
        }
    }

    private void ReadColumnPerMeter(Table table, int time)
    {
        var columns = ValueColumns(table, column => column > time);
        CheckSize(table, columns.Length, table.CountRows());
        var date = table.Find("date") ?? time;
        List<(double Date, double Time, double[] Values)> rows = [];
        foreach (var row in table)
        {
            rows.Add((Time(row, date), Time(row, time), Array.ConvertAll(columns, column => Value(row, column))));
        }

        // The sort is stable, so that the hour which repeats when the clocks go back keeps both of its readings.
        var ordered = rows.OrderBy(row => (row.Date, row.Time)).ToArray();
        meters.AddRange(columns.Select((_, meter) => Array.ConvertAll(ordered, row => row.Values[meter])));
    }

    private void ReadRowPerReading(Table table, int meter, int time)
    {
        var date = table.Find("date") ?? time;
        var others = ValueColumns(table, column => column != meter && column != time && column != date);
        var value = others is [var only] ? only : table.Require("value", "reading", "load", "kwh", "kw");
        OrderedDictionary<string, Dictionary<(double, double), double>> readings = [];
        SortedSet<(double, double)> times = [];
        foreach (var row in table)
        {
            var (name, at) = (row.Name(meter), (Time(row, date), Time(row, time)));
            var own = readings.TryGetValue(name, out var known) ? known : readings[name] = [];
            if (!own.TryAdd(at, Value(row, value)))
            {
                throw row.Error(meter, "has a reading at this time already. Remove one, or give the times with their offset from UTC.");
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
