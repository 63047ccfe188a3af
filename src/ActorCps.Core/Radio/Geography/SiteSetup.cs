namespace ActorCps;

/// <summary>Lays out a run's sites and cells, on a grid or from a table.</summary>
internal static class SiteSetup
{
    /// <summary>Sites any closer, in least distances of a device from its mast, would leave too little ground between them.</summary>
    private const double LeastSpacing = 2.5;

    /// <param name="context">The run.</param>
    /// <param name="model">Its path loss.</param>
    /// <param name="devices">The user's own positions, if there are any.</param>
    public static SiteLayout OnGrid(RunContext context, UrbanModel model, MapPoint[]? devices)
    {
        var sites = context.Get(GeographyKeys.Sites);
        if (sites is not (1 or 7 or 19))
        {
            throw context.Error(GeographyKeys.Sites, $"network.sites must be 1, 7 or 19, which fill a hexagon, not {sites}. "
                + "For any other layout, give network.sites_path.");
        }

        var spacingM = context.DeriveUnlessPreset(GeographyKeys.SiteDistance, model.SiteDistanceM)!.Value;
        if (spacingM < LeastSpacing * model.NearestM)
        {
            throw context.Error(
                GeographyKeys.SiteDistance, $"network.site_distance_m must be at least {Wording.Number(LeastSpacing * model.NearestM)}, "
                + $"since devices keep {Wording.Number(model.NearestM)} m from the mast in {context.Get(RadioKeys.PathLoss)}.");
        }

        // Wraparound would bring a device that the user put far away back among the sites.
        var open = new HexGrid(sites.Value, spacingM, wraps: false);
        if (devices?.All(open.Holds) == false && !context.IsGiven(GeographyKeys.Wraparound))
        {
            context.Derive(GeographyKeys.Wraparound, false);
            context.DescribeInput("Some positions lie outside the grid, so it has no wraparound. network.wraparound = true folds them in.");
        }

        var grid = new HexGrid(sites.Value, spacingM, context.Get(GeographyKeys.Wraparound));
        context.WarnOfIdle(areIdle: true, "without network.sites_path", GeographyKeys.AzimuthFrom);
        var mastsM = Array.ConvertAll(grid.Sites, _ => model.MastM);
        return new(grid.Sites, mastsM, SiteLayout.Sectorise(grid.Sites, Sectors(context)), spacingM) { Grid = grid };
    }

    /// <param name="context">The run.</param>
    /// <param name="model">Its path loss.</param>
    /// <param name="table">The user's sites.</param>
    /// <param name="points">Its rows, in metres.</param>
    public static SiteLayout FromTable(RunContext context, UrbanModel model, SiteTable table, MapPoint[] points)
    {
        var rows = points.Select((point, row) => (Place: point, MastM: table.HeightsM?[row] ?? model.MastM)).ToArray();
        var masts = rows.Distinct().ToList();
        MapPoint[] sites = [.. masts.Select(mast => mast.Place)];
        CellPlace[] cells;
        if (table.AzimuthsDeg is { } written)
        {
            var azimuths = FromEast(context, table, written);
            cells = [.. rows.Select((row, cell) => new CellPlace(masts.IndexOf(row), row.Place.X, row.Place.Y, azimuths[cell]))];
        }
        else
        {
            cells = SiteLayout.Sectorise(sites, Sectors(context));
        }

        if (cells.Length > Limits.Cells)
        {
            throw new InputException(
                $"{table.Path}: its sites have more than the limit of {Wording.Number(Limits.Cells)} cells. Use a part of it.");
        }

        var unsaid = table.HeightsM?.All(height => height is not null) == true
            ? ""
            : $" A mast without a height is {Wording.Number(model.MastM)} m high.";
        context.DescribeInput($"The network has {Wording.Count(cells.Length, "cell")} at {Wording.Count(sites.Length, "site")}.{unsaid}");
        context.WarnOfIdle(
            areIdle: true, "with network.sites_path", GeographyKeys.Sites, GeographyKeys.Wraparound, GeographyKeys.CentreDevices);
        context.WarnOfIdle(table.AzimuthsDeg is null, "where the sites have no azimuths", GeographyKeys.AzimuthFrom);
        context.WarnOfIdle(table.AzimuthsDeg is not null, "where each row of the sites is a cell", GeographyKeys.Sectors);
        var spacingM = context.Derive(GeographyKeys.SiteDistance, UsualSpacingM(sites) ?? model.SiteDistanceM)!.Value;
        return new(sites, [.. masts.Select(mast => mast.MastM)], cells, spacingM);
    }

    private static int Sectors(RunContext context)
    {
        var isIsotropic = context.Get(GeographyKeys.Antenna) == "isotropic";
        var sectors = isIsotropic ? context.Derive(GeographyKeys.Sectors, 1) : context.Get(GeographyKeys.Sectors);
        if (sectors == 2)
        {
            throw context.Error(
                GeographyKeys.Sectors, "network.sectors must be 1 or 3, not 2. For other sectors, give azimuths in network.sites_path.");
        }

        return sectors;
    }

    private static double?[] FromEast(RunContext context, SiteTable table, double?[] written)
    {
        var isCompass = context.Derive(GeographyKeys.AzimuthFrom, table.SuggestsCompass ? "north" : "east") == "north";
        context.DescribeInput(isCompass
            ? "Azimuths count clockwise from north. If they count anticlockwise from east, set network.azimuth_from = \"east\"."
            : "Azimuths count anticlockwise from east, the x axis. For compass bearings, set network.azimuth_from = \"north\".");
        return Array.ConvertAll(written, degrees => ((isCompass ? 90 - degrees : degrees) + 720) % 360);
    }

    /// <summary>The median distance from a site to its nearest neighbour, in whole metres; null if all stand in one place.</summary>
    private static double? UsualSpacingM(MapPoint[] sites)
    {
        MapPoint[] places = [.. sites.Distinct()];
        if (places.Length < 2)
        {
            return null;
        }

        var nearestM = places.Select(place => places.Where(other => other != place).Min(other => (other - place).Length));
        return Math.Clamp(Math.Round(nearestM.Order().ElementAt(places.Length / 2)), 1, 1e7);
    }
}
