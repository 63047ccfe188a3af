namespace ActorCps.Data;

/// <summary>A table without a time for each row: a row a meter, with its readings from left to right.</summary>
internal static class RowAMeter
{
    /// <summary>A leading column of whole numbers that are this many times the largest reading holds a postcode or the like.</summary>
    private const double AttributeRatio = 100;

    /// <summary>True if the table's column of dates only says something of each meter, such as when it was installed.</summary>
    public static bool Fits(MeterTable table, SlotColumns? slots)
    {
        if (table.Choices.Layout is not null || table.Choices.Time is not null || slots is null)
        {
            return table.Choices.Layout == "row-a-meter";
        }

        var (distinct, _, isEven) = TimeSpacing.Of(table.Time!.Values);
        var meter = table.NamedMeter?[0] ?? Array.Find(table.Names, LoadWords.NamesMeters)
            ?? Array.Find(table.Names, column => column is { Index: 0, Kind: FieldKind.Word });
        var rows = table.Sheet.Rows;
        var isADayOfEach = distinct == 1 && slots.AreTimesOfDay;

        // A column a meter may have numbered rows, too.
        var areTimesOfRows = isEven && distinct > 0.7 * rows && (meter?.CountsRows == true || !table.Time.HoldsWholeDays);
        return meter is not null && !isADayOfEach && !areTimesOfRows && RowGroups.By(table.Sheet, meter).Count == rows;
    }

    public static MeterExport Read(MeterTable table, SlotColumns? slots)
    {
        var isColumnAMeter = table.Choices.Layout == "column-a-meter"
            || (table.Choices.Layout is null && slots?.Stem is { } stem && LoadWords.IsMeterStem(stem) && table.NamedMeter is null);
        if (isColumnAMeter)
        {
            return ReadColumns(table, table.NamedValues ?? new MeterColumns(table, table.Numbers).Chosen);
        }

        var sheet = table.Sheet;
        var meter = table.NamedMeter ?? FindMeter(table, slots);
        var columns = slots is not null && (table.NamedValues is null || slots.Columns.Length == table.NamedValues.Length)
            ? slots
            : new(table.NamedValues ?? FindReadings(table, meter), Seconds: null, TimeScale.None, Stem: null);
        RefuseRepeats(table, meter);
        var times = columns.Seconds ?? [.. Enumerable.Range(0, columns.Columns.Length).Select(slot => (double)slot)];
        var units = new UnitColumn(table, columns.Columns[0]);
        var places = table.Places();
        MeterSeries Series(int row) => new(
            meter.Length > 0 ? table.MeterAt(row, meter) : $"{row + 1}",
            Part: "",
            times,
            Array.ConvertAll(columns.Columns, column => table.Reading(row, column)),
            units.Of([row]),
            _ => places(row));

        return new("a row a meter", [.. Enumerable.Range(0, sheet.Rows).Select(Series)], columns.Scale)
        {
            MeterSource = ColumnText.List(meter),
            TimeSource = columns.Name,
            PassedOver = table.PassedOver([.. meter, .. columns.Columns]),
        };
    }

    private static MeterExport ReadColumns(MeterTable table, Column[] columns)
    {
        var rows = Enumerable.Range(0, table.Sheet.Rows).ToArray();
        var places = table.Places();
        var times = Array.ConvertAll(rows, row => (double)row);
        var nameOf = MeterColumns.Namer(columns);
        MeterSeries Series(Column column) => new(
            nameOf(column), Part: "", times, table.Readings(rows, column), table.UnitOf(column), places);

        return new("a column a meter", Array.ConvertAll(columns, Series), TimeScale.None)
        {
            MeterSource = ColumnText.List(columns),
            HasColumnAMeter = true,
            PassedOver = table.PassedOver(columns),
        };
    }

    /// <summary>None if the table starts with its readings, and so only numbers its meters.</summary>
    private static Column[] FindMeter(MeterTable table, SlotColumns? slots)
    {
        var others = table.Names.Except(slots?.Columns ?? []).ToArray();
        var named = Array.FindAll(others, LoadWords.NamesMeters);
        bool IsUnique(Column column) => RowGroups.By(table.Sheet, column).Count == table.Sheet.Rows;
        var meter = Array.Find(named, IsUnique) ?? named.FirstOrDefault()
            ?? Array.Find(others, column => column.Kind == FieldKind.Word && IsUnique(column))
            ?? Array.Find(others, column => column.Index == 0 && (column.Kind == FieldKind.Word || table.Sheet.Table.HasHeader));
        if (meter is null && slots is null && table.NamedValues is null && table.Choices.Layout is null)
        {
            throw table.Doubt(
                "the first column could be names or readings, and no column holds times.",
                $"Add a header, or say which it is: {ColumnText.SetLine(TableKeys.Meter.Key, table.Sheet.Columns[0])} for names, "
                + "or --set data.layout=row-a-meter or --set data.layout=column-a-meter for readings.");
        }

        return meter is null ? [] : [meter];
    }

    private static Column[] FindReadings(MeterTable table, Column[] meter)
    {
        var columns = table.Numbers.Except(meter).Where(column => LoadWords.Of(column) != Measure.Other && !TableRow.IsTotal(column.Header))
            .ToArray();
        var largest = columns.Skip(columns.Length / 2).Select(column => column.Greatest).DefaultIfEmpty().Max();
        bool IsAttribute(Column column) => column.HoldsWholeNumbers && column.Least > AttributeRatio * Math.Max(1, largest);
        Column[] readings = [.. columns.SkipWhile(IsAttribute)];
        if (readings.Length < 2)
        {
            throw table.Doubt(
                "each meter needs at least two readings, and no column holds times.", $"Name the times with {TableKeys.Time.Key}.");
        }

        return readings;
    }

    private static void RefuseRepeats(MeterTable table, Column[] meter)
    {
        var sheet = table.Sheet;
        var groups = RowGroups.By(sheet, meter);
        if (meter.Length > 0 && groups.Count < sheet.Rows)
        {
            var row = Enumerable.Range(0, sheet.Rows).First(row => groups.FirstRow(groups[row]) != row);
            throw sheet.Error(row, meter[0], $"is on line {sheet.Lines[groups.FirstRow(groups[row])]} too, and no column holds times. "
                + $"Give each meter one row, or name the times with {TableKeys.Time.Key}. "
                + $"The columns are {ColumnText.WithKinds(sheet.Columns)}.");
        }
    }
}
