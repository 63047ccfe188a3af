namespace ActorCps.Data;

/// <summary>A table in which each row has one time: a row a reading, or a column a meter.</summary>
internal static class RowATime
{
    public static MeterExport Read(MeterTable table, TimeAxis time, SlotColumns? slots)
    {
        if (time.GuessedOrder is not null && time.HoldsWholeDays)
        {
            // With a reading a day, 01/02 and 01/03 may as well be a day apart as a month.
            throw table.Sheet.Error(
                0, time.Columns[0], "could have the day or the month first, and no other date shows which. Write it as in 2024-12-31.");
        }

        var layout = table.Choices.Layout;
        var rows = new TimedRows(table, time, layout == "column-a-meter" ? table.Numbers : []);
        var keys = rows.Keys;
        Column[] numbers = [.. table.Numbers.Except(keys.Meter).Except(keys.Kinds)];
        if (numbers.Length == 0)
        {
            throw table.Doubt("no column is left for the readings.", $"Name theirs with {TableKeys.Values.Key}.");
        }

        var hasKeys = keys.Meters.Count > 1 || keys.Kinds.Length > 0 || table.NamedMeter is not null;
        if (hasKeys || layout == "row-a-reading")
        {
            RefuseSwappedColumns(rows, numbers);
            return ReadByRows(rows, table.NamedValues ?? ValueSearch.Find(numbers, keys.Meters));
        }

        if (time is { Origin: null, PerSecond: not null } && slots is { Scale: TimeScale.Local })
        {
            return ReadColumnADay(rows, slots);
        }

        if (table.NamedValues is { } named)
        {
            return keys.Meter.Length > 0 && layout is null ? ReadByRows(rows, named) : ReadByColumns(rows, named);
        }

        var columns = new MeterColumns(table, numbers);
        var export = layout is null && (columns.Chosen.Length == 1 || columns.AreOfOneMeter)
            ? ReadByRows(rows, ValueSearch.Find(columns.Chosen, keys.Meters))
            : ReadByColumns(rows, columns.Chosen) with { Warnings = [.. columns.Doubts(rows.Seconds)] };
        return export with { Remarks = [.. export.Remarks, .. columns.Remarks] };
    }

    /// <summary>Steady loads in whole numbers tell meters apart just as the meters' own numbers do.</summary>
    private static void RefuseSwappedColumns(TimedRows rows, Column[] numbers)
    {
        if (rows.Keys.Meter is [{ Kind: FieldKind.Number, IsConstant: false } meter] && numbers is [{ HoldsWholeNumbers: true } values]
            && rows.Table.Choices is { Meter: null, Values: null } && !LoadWords.NamesMeters(meter) && !ValueSearch.IsCalledALoad(values)
            && rows.Keys.Meters.Fixes(values))
        {
            throw rows.Table.Doubt(
                $"either {meter.Name} or {values.Name} could name the meters, and the other hold steady loads.",
                $"Name the meters' column, as in {ColumnText.SetLine(TableKeys.Meter.Key, meter)}.");
        }
    }

    /// <summary>One meter's times of day down, and its days across.</summary>
    private static MeterExport ReadColumnADay(TimedRows rows, SlotColumns days)
    {
        var table = rows.Table;
        var all = rows.Groups(days.Columns).Single();
        MeterSeries Day(Column column, double midnight) => rows.Series(
            all, Array.ConvertAll(all, row => midnight + rows.Seconds[row]), table.Readings(all, column), table.UnitOf(column));

        return rows.Export("a column a day", [MeterSeries.Join([.. days.Columns.Zip(days.Seconds!, Day)])], days.Columns) with
        {
            Scale = TimeScale.Local,
            TimeSource = $"{rows.Time.Name}, and {days.Name}",
        };
    }

    private static bool IsSettled(MeterTable table, Column[] columns) =>
        columns.Length == 1 || table.NamedValues is not null || ValueSearch.AreTariffs(columns);

    private static MeterExport ReadByRows(TimedRows rows, Column[] columns)
    {
        if (!IsSettled(rows.Table, columns))
        {
            throw rows.Table.Doubt(
                $"the readings could be in {ColumnText.List(columns)}.",
                $"Name their column, as in {ColumnText.SetLine(TableKeys.Values.Key, columns[0])}; several are added up.");
        }

        var units = Array.ConvertAll(columns, column => new UnitColumn(rows.Table, column));
        IEnumerable<MeterSeries> SeriesOf(int[] own)
        {
            var times = Array.ConvertAll(own, row => rows.Seconds[row]);
            return columns.Select((column, i) => rows.Series(own, times, rows.Table.Readings(own, column), units[i].Of(own)))
                .Select((series, i) => i == 0 ? series : series with { Part = $"{series.Part} {i}" });
        }

        return rows.Export("a row a reading", [.. rows.Groups(columns).SelectMany(SeriesOf)], columns) with
        {
            ValueSource = string.Join(" + ", columns.Select(column => column.Name)),
            HasNoLoad = rows.Table.NamedValues is null && LoadWords.IsNoLoad(columns[0]),
        };
    }

    private static MeterExport ReadByColumns(TimedRows rows, Column[] columns)
    {
        var table = rows.Table;
        var all = rows.Groups(columns).Single();
        var times = Array.ConvertAll(all, row => rows.Seconds[row]);
        var nameOf = MeterColumns.Namer(columns);
        MeterSeries Series(Column column) => rows.Series(all, times, table.Readings(all, column), table.UnitOf(column)) with
        {
            Meter = nameOf(column),
        };

        return rows.Export("a column a meter", Array.ConvertAll(columns, Series), columns) with
        {
            MeterSource = ColumnText.List(columns),
            HasColumnAMeter = true,
            PassedOver = table.PassedOver([.. rows.Time.Columns, .. columns]),
            HasNoLoad = table.NamedValues is null && columns.All(LoadWords.IsNoLoad),
        };
    }
}
