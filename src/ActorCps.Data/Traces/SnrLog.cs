namespace ActorCps.Data;

/// <summary>A file of measured SNR: a trace for each device in it that has any, and how it was read.</summary>
internal sealed class SnrLog
{
    private const double LargestSeconds = 1e11;

    /// <summary>Rows that are this many plain seconds apart are more likely counted in milliseconds.</summary>
    private const double DoubtfulSpacing = 100;

    private SnrLog(Sheet sheet, TraceChoices choices)
    {
        var columns = new LogColumns(sheet, choices);
        var time = columns.Time;
        var perSecond = choices.TimeUnit switch { "s" => 1, "ms" => 1e3, "us" => 1e6, "ns" => 1e9, _ => time?.PerSecond ?? 1 };
        perSecond = time?.Columns[0].Kind == FieldKind.Time ? TimeSpan.TicksPerSecond : perSecond;
        var devices = columns.Device is null ? RowGroups.Whole(sheet.Rows) : RowGroups.By(sheet, columns.Device);
        var order = Enumerable.Range(0, devices.Count)
            .OrderBy(device => columns.Device is { Kind: FieldKind.Number } numbers ? numbers[devices.FirstRow(device)] : device);
        var steps = order.Select(device => Steps(sheet, columns, devices.RowsOf(device), perSecond)).Where(own => own.Count > 0).ToArray();
        Traces = Array.ConvertAll(steps, own => new SnrTrace(own, hasTimes: time is not null));
        Values = steps.Sum(own => own.Count);
        var isTimeAssumed = time is { PerSecond: null } && choices.TimeUnit is null;
        Columns = $"{columns.Snr.Name} {(columns.IsLinear ? "as a ratio" : "in dB")}{(columns.IsUnitAssumed ? " (assumed)" : "")}, "
            + (time is null ? "a value a round" : $"times from {time.Name}{(isTimeAssumed ? " in seconds (assumed)" : "")}")
            + (columns.Device is { } names ? $", a log for each {names.Name}" : "")
            + (columns.Direction is { } direction ? $", the rows whose {direction.Name} is UL" : "");
        PassedOver = [.. columns.Unused.Select(column => column.Name)];
        Warning = isTimeAssumed && Traces is [{ Spacing: >= DoubtfulSpacing } first, ..]
            ? $"{time!.Name} was read as seconds, which puts the log's rows {Wording.Number(first.Spacing)} s apart. If it counts "
                + $"milliseconds, add --set {TableKeys.LogTimeUnit.Key}=ms."
            : null;
    }

    /// <summary>By the devices' numbers, or else in the order in which they appear. None if no row has an SNR.</summary>
    public SnrTrace[] Traces { get; }

    /// <summary>How many rows have an SNR.</summary>
    public int Values { get; }

    /// <summary>Which columns were read, and as what.</summary>
    public string Columns { get; }

    public string[] PassedOver { get; }

    public string? Warning { get; }

    public static SnrLog Read(TableFile file, TraceChoices choices) => file.Once(choices.Key, () => new SnrLog(
        new Sheet(Table.Discover(file.Bytes, file.Path, [.. LogColumns.LikelyNames, choices.Snr ?? "snr"]), mayHaveFooter: true), choices));

    private static List<(double Time, double Db)> Steps(Sheet sheet, LogColumns columns, ArraySegment<int> rows, double perSecond)
    {
        List<(double Time, double Db)> steps = [];
        double? start = null;
        foreach (var (place, row) in rows.Where(row => IsUplink(columns.Direction, row)).Index())
        {
            var value = sheet.Number(row, columns.Snr);
            if (double.IsNaN(value) || value == LogColumns.Unavailable)
            {
                continue;
            }

            var time = columns.Time?.Values[row] ?? place + 1;
            if (!double.IsFinite(time))
            {
                throw columns.Time!.Missing(sheet, row);
            }

            // Dates count from the first, which keeps their fractions of a second exact.
            start ??= columns.Time?.Columns[0].Kind == FieldKind.Time ? time : 0;
            var seconds = columns.Time is null ? time : (time - start.Value) / perSecond;
            if (Math.Abs(seconds) > LargestSeconds)
            {
                throw sheet.Error(row, columns.Time!.Columns[0], $"is past ±1e11 s. Give its unit with {TableKeys.LogTimeUnit.Key}.");
            }

            steps.Add((seconds, Decibels(sheet, columns, row, value)));
        }

        return steps;
    }

    private static bool IsUplink(Column? direction, int row) =>
        direction is null || (!double.IsNaN(direction[row]) && direction.Words[(int)direction[row]] is ['U' or 'u', ..]);

    private static double Decibels(Sheet sheet, LogColumns columns, int row, double value)
    {
        if (!columns.IsLinear)
        {
            if (Math.Abs(value) > LogColumns.LargestDb)
            {
                throw sheet.Error(
                    row,
                    columns.Snr,
                    $"must be in dB, from -100 to 100. Write - for a missing value, or add --set {TableKeys.SnrUnit.Key}=linear.");
            }

            return value;
        }

        // A ratio of 0 has no logarithm, and carries as little as the least that dB may be.
        if (value < 0)
        {
            throw sheet.Error(row, columns.Snr, $"is negative, and so no ratio. If it is in dB, --set {TableKeys.SnrUnit.Key}=db.");
        }

        return 10 * PortableMath.Log10(Math.Clamp(value, 1e-10, 1e30));
    }
}
