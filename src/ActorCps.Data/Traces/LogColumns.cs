namespace ActorCps.Data;

/// <summary>Which columns of a log hold the SNR, the time and the device.</summary>
internal sealed class LogColumns
{
    /// <summary>Android writes the largest integer for a value that it does not have.</summary>
    public const double Unavailable = int.MaxValue;

    public const double LargestDb = 100;

    private static readonly string[] SnrNames = ["snr", "snr_db", "sinr", "sinr_db"];
    private static readonly string[] TimeNames = ["time_s", "seconds", "timestamp", "datetime", "time", "date"];

    /// <summary>A phone keeps its IMSI, but gets another RNTI in each cell.</summary>
    private static readonly string[] DeviceNames = ["imsi", "imei", "device", "ue", "phone", "user", "terminal", "node", "sensor", "run"];

    private static readonly string[] PlaceWords = ["lat", "latitud*", "lon*", "dist*", "pos*", "m", "km", "x", "freq*"];

    private readonly Sheet sheet;

    public LogColumns(Sheet sheet, TraceChoices choices)
    {
        this.sheet = sheet;
        var columns = choices.Ignored.Remove(sheet);
        Snr = choices.Snr is { } snr ? sheet.Require(snr, TableKeys.Snr.Key) : FindSnr(columns);
        var device = choices.Device is { } name ? sheet.Require(name, TableKeys.LogDevice.Key) : null;
        columns = Array.FindAll(columns, column => column != Snr && column != device);
        Time = choices.Time is { } names ? TimeSearch.Named(sheet, columns, names, TableKeys.LogTime.Key) : FindTime(columns);
        columns = [.. columns.Except(Time?.Columns ?? [])];
        Direction = Array.Find(columns, column => column.Words.Count == 2
            && string.Join(' ', column.Words.Select(word => word.ToUpperInvariant()).Order()) is "DL UL" or "DOWNLINK UPLINK");
        Device = device ?? FindDevice(Array.FindAll(columns, column => column != Direction && SeriesSearch.CanName(column)));
        (IsLinear, IsUnitAssumed) = choices.SnrUnit is { } unit ? (unit == "linear", false) : FindUnit();
    }

    public static string[] LikelyNames => [.. SnrNames, .. TimeNames];

    public Column Snr { get; }

    /// <summary>Null in a log that gives a value a round.</summary>
    public TimeAxis? Time { get; }

    public Column? Device { get; }

    /// <summary>The column that says UL or DL, in a log of both.</summary>
    public Column? Direction { get; }

    public bool IsLinear { get; }

    public bool IsUnitAssumed { get; }

    public IEnumerable<Column> Unused => sheet.Columns.Except([Snr, Device ?? Snr, Direction ?? Snr, .. Time?.Columns ?? []]);

    private Column? Called(string[] names, Column[] columns) => names.Select(sheet.Find).FirstOrDefault(columns.Contains);

    private Column FindSnr(Column[] columns)
    {
        var called = Array.FindAll(columns, column => column.Heading.Has("snr*", "sinr*"));
        var usable = Array.FindAll(called, column => column.Kind == FieldKind.Number && column.Least < Unavailable);
        var uplink = Array.FindAll(usable, column => column.Heading.Has("ul", "uplink", "pusch"));
        return Called(SnrNames, columns) ?? (uplink, usable, called) switch
        {
            ([var only], _, _) => only,
            (_, [var only], _) => only,
            (_, [], [var first, ..]) => first,
            _ when columns is [{ Header: "" } only] => only,
            _ => throw sheet.Table.Error(
                (usable.Length > 1 ? $"the SNR could be in {ColumnText.List(usable)}." : "there is no column 'snr', or one named like it.")
                + $" The columns are {ColumnText.WithKinds(sheet.Columns)}. Name it, as in "
                + $"{ColumnText.SetLine(TableKeys.Snr.Key, usable.FirstOrDefault() ?? sheet.Columns[^1])}."),
        };
    }

    private TimeAxis? FindTime(Column[] columns)
    {
        if (Called(TimeNames, columns) is { } called)
        {
            return called.Kind == FieldKind.Word
                ? new([called], [.. Enumerable.Repeat(Column.Unreadable, sheet.Rows)], 1, TimeText.Origin)
                : called.Kind == FieldKind.Missing ? NumericTimes.Plain(called)
                : TimeSearch.Named(sheet, columns, [called.Header], TableKeys.LogTime.Key);
        }

        // Loggers put the time first, under any name. A count of the rows is none, and neither is a place.
        var first = columns is [{ Index: 0, Kind: FieldKind.Number, IsConstant: false, CountsRows: false } column, ..] ? column : null;
        var isTime = first is not null && !first.Heading.IsLabel && !first.Heading.Names(DeviceNames) && !first.Heading.Has(PlaceWords)
            && Enumerable.Range(1, sheet.Rows - 1).All(row => first[row - 1] <= first[row]) && TimeSpacing.Of(first.ToArray()).IsEven;
        return TimeSearch.Find(columns) ?? (isTime ? NumericTimes.Plain(first!) : null);
    }

    private Column? FindDevice(Column[] columns)
    {
        var called = DeviceNames
            .SelectMany(name => columns.Where(column => column.Heading.Names([name]) && column.Heading.Words.Length <= 2))
            .FirstOrDefault(column => !column.IsConstant && 2 * RowGroups.By(sheet, column).Count <= sheet.Rows);
        if (called is not null || Time is null)
        {
            return called;
        }

        // One phone may write several rows a second, and change its cell or state between them. Several write one each.
        var search = new SeriesSearch(sheet, Time.Values);
        var whole = RowGroups.Whole(sheet.Rows);
        var byDirection = Direction is null ? whole : RowGroups.By(sheet, Direction);
        var key = search.Next(byDirection, columns, areNamed: false);
        return key is not null && search.CountMoments(byDirection.And(RowGroups.By(sheet, key))) >= 1.4 * search.CountMoments(byDirection)
            ? key
            : Direction is null ? search.Staggered(columns) : null;
    }

    /// <summary>ns-3's LTE module writes ratios under the name sinr. The powers beside them show it: they are in watts.</summary>
    private (bool IsLinear, bool IsAssumed) FindUnit()
    {
        if (Snr.Heading.Has("db*", "lin", "linear*"))
        {
            return (!Snr.Heading.Has("db*"), false);
        }

        var values = Snr.ToArray().Where(value => double.IsFinite(value) && value != Unavailable).ToArray();
        var hasWatts = sheet.Columns.Any(column =>
            column.Heading.Has("rsrp*") && column is { Kind: FieldKind.Number, Least: > 0, Greatest: < 1e-3 });
        var isPastDecibels = values.Count(value => value > LargestDb) > Math.Max(1, values.Length / 100);
        return (Snr.Least >= 0 && (hasWatts || isPastDecibels), true);
    }
}
