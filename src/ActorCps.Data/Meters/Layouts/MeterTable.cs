using System.Runtime.CompilerServices;

namespace ActorCps.Data;

/// <summary>One meter file's table: its times, the columns that are left to be meters and readings, and their layout.</summary>
internal sealed class MeterTable
{
    private const double LargestReading = 1e12;
    private const double LeastAccountNumber = 100_000;
    private const double AccountRatio = 100;

    private static readonly string[] LikelyNames =
        ["meter", "meter id", "vid", "device", "device id", "household", "customer", "id", "timestamp", "datetime", "time", "date"];

    public MeterTable(TableFile file, MeterChoices choices)
    {
        Choices = choices;
        Sheet = new(
            Table.Discover(file.Bytes, file.Path, [.. LikelyNames, .. choices.Meter ?? [], .. choices.Time ?? []]), mayHaveFooter: true);
        if (Sheet.Rows == 0 || Sheet.Columns.Count < 2)
        {
            throw Sheet.Table.Error("there are no readings. Give a header, and then a row for each meter: its name and its readings.");
        }

        NamedMeter = choices.Meter?.Select(name => Sheet.Require(name, TableKeys.Meter.Key)).ToArray();
        NamedValues = choices.Values?.Select(name => Sheet.Require(name, TableKeys.Values.Key)).Distinct().ToArray();
        Column[] unnamed = [.. choices.Ignored.Remove(Sheet).Except(NamedMeter ?? []).Except(NamedValues ?? [])];
        Time = choices.Time is { } names ? TimeSearch.Named(Sheet, unnamed, names, TableKeys.Time.Key)
            : choices.Layout == "row-a-meter" ? null
            : TimeSearch.Find(Array.FindAll(unnamed, column => !IsMeterNumber(column))) ?? FindCount(unnamed);
        Open = [.. unnamed.Except(Time?.Columns ?? [])];
    }

    public Sheet Sheet { get; }

    public MeterChoices Choices { get; }

    /// <summary>Null if no column holds times.</summary>
    public TimeAxis? Time { get; }

    public Column[]? NamedMeter { get; }

    public Column[]? NamedValues { get; }

    /// <summary>The columns whose part is still open.</summary>
    public Column[] Open { get; }

    /// <summary>The columns of numbers that could be readings: those that the user named, or all that number nothing.</summary>
    public Column[] Numbers =>
        field ??= NamedValues ?? Array.FindAll(Open, column => column.Kind == FieldKind.Number && !IsNumbering(column));

    /// <summary>The columns that could name a meter or a kind of reading.</summary>
    public Column[] Names => field ??= Array.FindAll(Open, column => SeriesSearch.CanName(column) || IsMeterNumber(column));

    public MeterExport Read()
    {
        if (Numbers.Length == 0)
        {
            throw Sheet.Table.Error($"no column holds readings: the columns are {ColumnText.WithKinds(Sheet.Columns)}. Write readings "
                + $"as numbers without a unit, or name their column with {TableKeys.Values.Key}.");
        }

        var slots = SlotColumns.Find(this);
        if (Time is null && Choices.Layout is "row-a-reading" or "row-a-day")
        {
            throw Sheet.Table.Error($"this layout needs times, and none of the columns {ColumnText.WithKinds(Sheet.Columns)} shows "
                + $"any. Name them with {TableKeys.Time.Key}.");
        }

        var export = Time is null || RowAMeter.Fits(this, slots)
            ? RowAMeter.Read(this, slots)
            : RowADay.TryRead(this, Time, slots) ?? RowATime.Read(this, Time, slots);
        return Sheet.FooterLine is { } line
            ? export with { Remarks = [.. export.Remarks, $"The rows from line {line} on have no time, and are passed over."] }
            : export;
    }

    /// <summary>A cell of readings; NaN if it is missing.</summary>
    public double Reading(int row, Column column)
    {
        var value = Sheet.Number(row, column);
        if (Math.Abs(value) > LargestReading)
        {
            throw Sheet.Error(row, column, "is too large for a reading. Keep it within ±1e12.");
        }

        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Readings(int[] rows, Column column)
    {
        var readings = new double[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            var value = column[rows[i]];
            readings[i] = Math.Abs(value) <= LargestReading && column.Kind == FieldKind.Number ? value : Reading(rows[i], column);
        }

        return readings;
    }

    /// <summary>The meter that a row is about. It must be named, and may not be a row of totals.</summary>
    public string MeterAt(int row, Column[] columns) => string.Join('/', columns.Select(column =>
    {
        var name = RowGroups.NameAt(Sheet, column, row);
        return name == "" || TableRow.IsTotal(name) ? Sheet.Seek(row).Name(column.Index) : name;
    }));

    /// <summary>The file and line of a row. It holds on to no cells.</summary>
    public Func<int, string> Places()
    {
        var path = Sheet.Table.Path;
        var lines = Sheet.Lines;
        return row => $"{path}:{lines[row]}";
    }

    /// <summary>The unit that the header gives these columns, or else the preamble; and else the likelier one.</summary>
    public MeterUnit UnitOf(Column column) =>
        MeterUnit.Of(column) ?? PreambleUnit ?? (column.Heading.Has("power") ? MeterUnit.AssumedPower : MeterUnit.AssumedEnergy);

    public IReadOnlyList<string> PassedOver(IEnumerable<Column> used) => [.. Sheet.Columns.Except(used).Select(column => column.Name)];

    /// <summary>The error for a table that can be read in two ways.</summary>
    public InputException Doubt(string question, string mend) =>
        Sheet.Table.Error($"{question} The columns are {ColumnText.WithKinds(Sheet.Columns)}. {mend}");

    private MeterUnit? PreambleUnit => field ??= MeterUnit.InProse(Sheet.Table.Preamble);

    /// <summary>Under such a header, 20240101, 1.2 and 1-1-01 are names.</summary>
    private bool IsMeterNumber(Column column) => column.Kind is FieldKind.Number or FieldKind.Time && LoadWords.NamesMeters(column)
        && (column.HoldsWholeNumbers || (column.Index == 0 && Sheet.Columns.Count > 2));

    /// <summary>True for row numbers, and for the numbers of meters and accounts.</summary>
    private bool IsNumbering(Column column)
    {
        var isRowNumber = column.Heading.IsRowNumber
            || (column.Index == 0 && Sheet.Table.HasHeader && (column.Header == "" || (Time is not null && column.CountsRows)));
        return column.HoldsWholeNumbers && (isRowNumber || column.Heading.IsLabel || IsAccountNumber(column));
    }

    /// <summary>One whole number throughout is a steady load, unless it stands before the time or far above the other numbers.</summary>
    private bool IsAccountNumber(Column column)
    {
        if (!column.IsConstant || column.Least <= 0 || ValueSearch.IsCalledALoad(column))
        {
            return false;
        }

        var varying = Array.Find(Open, other => other is { Kind: FieldKind.Number, IsConstant: false });
        var isFarAbove = column.Least >= LeastAccountNumber && !(column.Least < AccountRatio * varying?.Greatest);
        return isFarAbove || (varying is not null && column.Index < Time?.Columns[0].Index);
    }

    /// <summary>
    /// Plain numbers under any name are times if they go up evenly: in whole minutes of seconds, or anew for each of some names.
    /// </summary>
    private TimeAxis? FindCount(Column[] columns)
    {
        var names = NamedMeter?[0] ?? Array.Find(columns, column => column.Kind == FieldKind.Word || LoadWords.NamesMeters(column));
        var meters = names is null ? RowGroups.Whole(Sheet.Rows) : RowGroups.By(Sheet, names);
        var candidates = columns.Take(3).Where(column => column.Kind == FieldKind.Number && column != names && !column.Heading.HasDigit);
        return meters.Count > Sheet.Rows / 2 ? null : candidates.Select(NumericTimes.Plain).FirstOrDefault(axis =>
        {
            var (distinct, step, isEven) = TimeSpacing.Of(axis.Values);
            var isInOrder = Enumerable.Range(0, meters.Count).Select(meters.RowsOf)
                .All(rows => rows.Zip(rows.Skip(1)).All(pair => axis.Values[pair.First] < axis.Values[pair.Second]));
            return isEven && distinct > 2 && isInOrder && (names is not null || step % 60 == 0);
        });
    }
}
