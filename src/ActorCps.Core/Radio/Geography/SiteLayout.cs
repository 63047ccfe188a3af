namespace ActorCps;

/// <summary>A network's masts and cells.</summary>
/// <param name="Sites">Where each mast stands.</param>
/// <param name="MastsM">How high each is.</param>
/// <param name="Cells">The cells, in the order of their numbers.</param>
/// <param name="SpacingM">The usual distance between neighbouring sites.</param>
internal sealed record SiteLayout(MapPoint[] Sites, double[] MastsM, CellPlace[] Cells, double SpacingM)
{
    /// <summary>The hexagonal grid that the sites lie on; null for the user's own.</summary>
    public HexGrid? Grid { get; init; }

    /// <summary>Gives every site one cell, or three at 30°, 150° and 270°.</summary>
    public static CellPlace[] Sectorise(MapPoint[] sites, int sectors) =>
    [
        .. sites.SelectMany((place, site) => Enumerable.Range(0, sectors)
            .Select(sector => new CellPlace(site, place.X, place.Y, sectors == 1 ? null : 30 + (120 * sector)))),
    ];
}
