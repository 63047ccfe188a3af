namespace ActorCps.Data;

/// <summary>A table with a row for each site, or with a column of azimuths a row for each cell.</summary>
internal static class SiteRows
{
    public static SiteTable Read(PlaceSheet sheet)
    {
        var coordinates = new Coordinates(sheet);
        var height = sheet.TakeHeight();
        var azimuth = sheet.Take("azimuth_deg", "azimuth", "bearing_deg", "bearing");
        if (sheet.Rows > Limits.Cells)
        {
            throw sheet.Sheet.Table.Error($"the table has more than the limit of {Wording.Number(Limits.Cells)} cells. Use a part of it.");
        }

        var rows = Enumerable.Range(0, sheet.Rows)
            .Select(row => new Row(coordinates.At(row), sheet.HeightM(row, height), sheet.Optional(row, azimuth, -360, 360)))
            .ToArray();
        RefuseRepeats(sheet, rows);
        var points = Array.ConvertAll(rows, row => row.Point);
        var parts = coordinates.Description + (height is null ? "" : $", heights from {height.Name}")
            + (azimuth is null ? "" : $", directions from {azimuth.Name}");
        return new()
        {
            Path = sheet.Path,
            Points = points,
            IsInDegrees = coordinates.IsInDegrees,
            HeightsM = Array.ConvertAll(rows, row => row.HeightM),
            AzimuthsDeg = azimuth is null ? null : Array.ConvertAll(rows, row => row.AzimuthDeg),
            SuggestsCompass = coordinates.AreGeographic || azimuth?.Heading.Has("bearing") == true,
            Description = $"{sheet.Path}: {Wording.Count(rows.Length, azimuth is null ? "site" : "cell")}, with {parts}.{sheet.PassedOver}",
            Warnings = [.. coordinates.Doubts(points)],
        };
    }

    /// <summary>Two cells that are alike would hear every device alike, and jam each other.</summary>
    private static void RefuseRepeats(PlaceSheet sheet, Row[] rows)
    {
        Dictionary<Row, int> lines = [];
        foreach (var (row, line) in rows.Zip(sheet.Sheet.Lines))
        {
            var turned = row with { AzimuthDeg = (row.AzimuthDeg + 360) % 360 };
            if (!lines.TryAdd(turned, line))
            {
                throw InputException.At(sheet.Path, line, $"line {lines[turned]} has an antenna in the same place and direction. "
                    + "Remove one, or give each sector of a site its own azimuth_deg.");
            }
        }
    }

    private readonly record struct Row(MapPoint Point, double? HeightM, double? AzimuthDeg);
}
