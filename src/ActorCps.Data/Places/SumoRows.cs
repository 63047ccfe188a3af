namespace ActorCps.Data;

/// <summary>
/// SUMO's floating-car output as its xml2csv.py writes it. Vehicles and persons have columns of their own, and a time step in which
/// there are none is a row with only the time.
/// </summary>
internal static class SumoRows
{
    private const string TimeName = "timestep_time";

    public static bool Holds(PlaceSheet sheet) => sheet.Sheet.Table.Find(TimeName) is not null;

    public static DeviceTable Read(PlaceSheet sheet)
    {
        var table = sheet.Sheet.Table;
        Column Require(string name) => sheet.Sheet.Columns[table.Require(name)];

        var kinds = SumoTraces.Kinds.Where(kind => table.Find($"{kind}_id", $"{kind}_x") is not null)
            .Select(kind => (Name: kind, Id: Require($"{kind}_id"), X: Require($"{kind}_x"), Y: Require($"{kind}_y")))
            .ToArray();
        var ids = Array.ConvertAll(kinds, kind => sheet.Names(kind.Id));
        var seconds = sheet.Times(Require(TimeName)).Seconds;
        var traces = new SumoTraces(sheet.Path);
        for (var row = 0; row < sheet.Rows; row++)
        {
            foreach (var (index, kind) in kinds.Index())
            {
                if (ids[index][row] is { } id)
                {
                    var x = sheet.Required(row, kind.X, -Coordinates.FarthestM, Coordinates.FarthestM);
                    var y = sheet.Required(row, kind.Y, -Coordinates.FarthestM, Coordinates.FarthestM);
                    traces.Add(kind.Name, id, seconds[row], new(x, y), sheet.Sheet.Lines[row]);
                }
                else if (!double.IsNaN(kind.X[row]))
                {
                    throw sheet.Sheet.Error(row, kind.Id, $"names no {kind.Name}. Fill it in, or remove the row.");
                }
            }
        }

        return traces.Finish(askedForDegrees: false);
    }
}
