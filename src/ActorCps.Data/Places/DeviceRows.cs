namespace ActorCps.Data;

/// <summary>A table with a row for each device, or with a column of times a row for each sample of a device's trace.</summary>
internal sealed class DeviceRows
{
    private const double FastestMps = 1000;
    private const double MetresPerDegree = 111_000;

    private static readonly string[] DeviceNames =
        ["device", "device_id", "ue", "ue_id", "node", "node_id", "vehicle", "vehicle_id", "meter", "meter_id", "id", "name"];

    private static readonly string[] TimeNames = ["time_s", "time", "t", "t_s", "seconds", "time_ms", "timestamp", "datetime"];

    private readonly PlaceSheet sheet;
    private readonly Coordinates coordinates;
    private readonly Column? device;
    private readonly Column? height;
    private readonly Column? indoor;

    private DeviceRows(PlaceSheet sheet)
    {
        this.sheet = sheet;
        coordinates = new(sheet);
        device = sheet.Take(DeviceNames);
        height = sheet.TakeHeight();
        indoor = sheet.Take("indoor", "indoors", "is_indoor");
    }

    public static DeviceTable Read(PlaceSheet sheet) => new DeviceRows(sheet).Read(sheet.Take(TimeNames));

    private DeviceTable Read(Column? time)
    {
        if (time is not null && device is null)
        {
            throw sheet.Sheet.Table.Error($"with {time.Name} the rows are traces, but no column says whose. Add a column 'device'.");
        }

        var times = time is null ? default : sheet.Times(time);
        var names = device is null ? null : sheet.Names(device);
        var samples = new Samples(sheet.Path, areTimed: time is not null);
        for (var row = 0; row < sheet.Rows; row++)
        {
            var name = names is null ? null : CheckName(names[row], row);
            samples.Add(name, times.Seconds?[row] ?? 0, coordinates.At(row), sheet.Sheet.Lines[row]);
        }

        var sorted = samples.Sort();
        var heightsM = height is null ? null : ByDevice(sorted, height, row => sheet.HeightM(row, height), mayChange: true);
        var indoors = indoor is null ? null : ByDevice(sorted, indoor, IndoorsByRow(indoor), mayChange: false);
        var parts = coordinates.Description + (time is null ? "" : $", {times.Description}")
            + (height is null ? "" : $", {(time is null ? "heights" : "each one's first height")} from {height.Name}")
            + (indoor is null ? "" : $", indoors by {indoor.Name}");
        return new()
        {
            Path = sheet.Path,
            Points = sorted.Points,
            Times = sorted.Times,
            IsInDegrees = coordinates.IsInDegrees,
            HeightsM = heightsM,
            Indoors = indoors,
            Description = $"{sheet.Path}: {sorted.Description}, with {parts}. {sorted.Numbering}{sheet.PassedOver}",
            Warnings = [.. coordinates.Doubts(sorted.Points), .. samples.NameDoubts(), .. SpeedDoubts(sorted)],
        };
    }

    private string CheckName(string? name, int row)
    {
        if (name is null || TableRow.IsTotal(name))
        {
            throw sheet.Sheet.Error(row, device!, "names no device. Give it a name, or remove the row.");
        }

        return name;
    }

    /// <summary>A spreadsheet writes dates as days, which pass for seconds but for the speeds that follow.</summary>
    private IEnumerable<string> SpeedDoubts(SortedSamples sorted)
    {
        var topMps = sorted.TopSpeed() * (coordinates.IsInDegrees ? MetresPerDegree : 1);
        if (topMps > FastestMps)
        {
            yield return $"{sheet.Path}: a device moves at about {Wording.Number(Math.Round(topMps))} m/s between two samples. Check "
                + "that the times are seconds or dates, not a spreadsheet's days, and that each name is one device.";
        }
    }

    /// <summary>What each device's first row says.</summary>
    private T[] ByDevice<T>(SortedSamples sorted, Column column, Func<int, T> read, bool mayChange)
    {
        var values = new T[sorted.Devices];
        for (var number = 0; number < values.Length; number++)
        {
            var rows = sorted.RowsOf(number);
            values[number] = read(rows[0]);
            foreach (var row in rows[1..])
            {
                if (!Equals(read(row), values[number]) && !mayChange)
                {
                    throw sheet.Sheet.Error(
                        row, column, $"differs from line {sheet.Sheet.Lines[rows[0]]}, but a device keeps it. Make its rows agree.");
                }
            }
        }

        return values;
    }

    private Func<int, bool> IndoorsByRow(Column column)
    {
        var words = sheet.Names(column);
        return row => words[row]?.ToLowerInvariant() switch
        {
            "1" or "1.0" or "true" or "t" or "yes" or "y" or "indoor" or "indoors" => true,
            "0" or "0.0" or "false" or "f" or "no" or "n" or "outdoor" or "outdoors" => false,
            _ => throw sheet.Sheet.Error(row, column, "does not say whether the device is indoors. Write 1 or 0."),
        };
    }
}
