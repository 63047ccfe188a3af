namespace ActorCps.Data;

/// <summary>A table of places. Columns are found by name, and those that nobody asked for are remembered, to tell the user.</summary>
internal sealed class PlaceSheet
{
    private const double HighestM = 1000;

    private static readonly string[] LikelyNames =
    [
        .. Coordinates.LikelyNames, "height_m", "azimuth_deg", "device", "time", "timestep_time", "vehicle_x", "person_x",
    ];

    private readonly HashSet<int> used = [];

    public PlaceSheet(byte[] bytes, string path)
    {
        Sheet = new(Table.Parse(bytes, path, LikelyNames));
        if (Sheet.Rows == 0)
        {
            throw Sheet.Table.Error("the table has no rows. Add one for each place.");
        }
    }

    public Sheet Sheet { get; }

    public string Path => Sheet.Table.Path;

    public int Rows => Sheet.Rows;

    /// <summary>A sentence on the columns that were not read, after a space; or nothing.</summary>
    public string PassedOver =>
        Sheet.Columns.Where(column => !used.Contains(column.Index) && column.Kind != FieldKind.Missing).ToArray() is [_, ..] unused
            ? $" Passed over: {ColumnText.List(unused)}."
            : "";

    /// <summary>The column with the first of these names that the table has, which then counts as read.</summary>
    public Column? Take(params string[] names)
    {
        if (Sheet.Table.Find(names) is not { } index)
        {
            return null;
        }

        used.Add(index);
        return Sheet.Columns[index];
    }

    public Column? TakeHeight() => Take("height_m", "height", "antenna_height_m", "antenna_height", "z_m", "z");

    /// <summary>The seconds of each row since the earliest, and how they were read.</summary>
    public (double[] Seconds, string Description) Times(Column column)
    {
        if (column.Kind is FieldKind.Word or FieldKind.Missing)
        {
            throw Sheet.Error(0, column, "is not a time. Write seconds, or a date such as 2024-12-31 23:59:00.");
        }

        Column[] free = [.. Sheet.Columns.Where(other => other == column || !used.Contains(other.Index))];
        var axis = TimeSearch.Named(Sheet, free, [column.Header], GeographyKeys.DevicesPath.Key);
        if (Array.FindIndex(axis.Values, value => !double.IsFinite(value)) is >= 0 and var row)
        {
            throw axis.Missing(Sheet, row);
        }

        used.UnionWith(axis.Columns.Select(part => part.Index));
        var earliest = axis.Values.Min();
        var doubt = axis.PerSecond is null ? " in seconds (assumed)" : axis.GuessedOrder is { } order ? $", {order} (assumed)" : "";
        return (Array.ConvertAll(axis.Values, value => (value - earliest) / (axis.PerSecond ?? 1)), $"times from {axis.Name}{doubt}");
    }

    /// <summary>The names in a column, by row; null where there is none.</summary>
    public string?[] Names(Column column)
    {
        var words = Sheet.AsWords(column);
        return [.. Enumerable.Range(0, Rows).Select(row => double.IsFinite(words[row]) ? words.Words[(int)words[row]] : null)];
    }

    public double Required(int row, Column column, double min, double max) =>
        Optional(row, column, min, max) ?? throw Sheet.Error(row, column, "gives no position. Fill it in, or remove the row.");

    public double? Optional(int row, Column? column, double min, double max)
    {
        var value = column is null ? double.NaN : Sheet.Number(row, column);
        if (value < min || value > max)
        {
            throw Sheet.Error(row, column!, $"must be from {Wording.Number(min)} to {Wording.Number(max)}.");
        }

        return double.IsNaN(value) ? null : value;
    }

    public double? HeightM(int row, Column? column) => Optional(row, column, 0, HighestM);
}
