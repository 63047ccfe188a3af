namespace ActorCps;

/// <summary>
/// Makes a run's <see cref="Geography"/> in two steps, with the application's preparation between them: the tables may tell the
/// application how many devices there are, and its data may tell us.
/// </summary>
internal sealed class GeographySetup
{
    private const double CalibrationGhz = 6;

    private readonly RunContext context;
    private readonly UrbanModel model;
    private readonly SiteLayout layout;
    private readonly OwnDevices? own;

    private GeographySetup(RunContext context, IPlaceReader? reader)
    {
        this.context = context;
        model = ChooseModel(context);
        var sites = ReadTable(context, GeographyKeys.SitesPath, (bytes, path) => reader!.ParseSites(bytes, path));
        var devices = ReadTable(context, GeographyKeys.DevicesPath, (bytes, path) => reader!.ParseDevices(bytes, path));
        if (sites is null)
        {
            own = devices is null ? null : OwnDevices.OnGrid(context, devices);
            layout = SiteSetup.OnGrid(context, model, own?.Points);
        }
        else
        {
            var projection = sites.IsInDegrees ? new MapProjection(sites.Points) : null;
            own = devices is null ? null : OwnDevices.Among(sites, projection, devices);
            var points = projection is null ? sites.Points : Array.ConvertAll(sites.Points, projection.ToMetres);
            layout = SiteSetup.FromTable(context, model, sites, points);
            if (projection is not null)
            {
                context.DescribeInput($"Degrees are turned into metres: {projection.Description}");
            }
        }

        if (devices is not null)
        {
            context.Derive(GeneralKeys.Devices, Math.Min(devices.Devices, Limits.Devices));
        }
    }

    /// <summary>Reads the tables and lays out the sites; null if the run asks for no network.</summary>
    /// <exception cref="InputException">A key or a table cannot be used.</exception>
    public static GeographySetup? Read(RunContext context, IPlaceReader? reader)
    {
        var isAsked = context.Get(GeographyKeys.Sites) is not null || context.Get(GeographyKeys.SitesPath) is not null;
        context.WarnOfIdle(!isAsked, "without network.sites or network.sites_path", GeographyKeys.All);
        return isAsked ? new(context, reader) : null;
    }

    /// <exception cref="InputException">The table has too few devices.</exception>
    public Geography PlaceDevices()
    {
        LinkBudget.Derive(context);
        own?.Check(context, model, layout);
        WarnOfIdleKeys();
        var buildings = new Buildings(context, model, own?.Table);
        return new(layout.Cells, Movement(buildings), buildings, new Coupling(context, model, layout));
    }

    private static UrbanModel ChooseModel(RunContext context)
    {
        if (UrbanModel.Of(context) is null && !context.IsGiven(RadioKeys.PathLoss))
        {
            context.Derive(RadioKeys.PathLoss, "uma");
            context.DescribeInput("A network needs path loss, so radio.path_loss is \"uma\".");
        }

        var model = UrbanModel.Of(context) ?? throw context.Error(
            RadioKeys.PathLoss,
            "a network needs path loss. Set radio.path_loss to \"uma\", \"umi\" or \"free-space\", or remove the network's sites.");
        if (model.IsFreeSpace)
        {
            context.DeriveUnlessPreset(GeographyKeys.Antenna, "isotropic");
        }
        else
        {
            context.DeriveUnlessPreset(PathLossKeys.Carrier, CalibrationGhz);
            context.DeriveUnlessPreset(PathLossKeys.ShadowingDistance, model.ShadowingDistanceM.Blocked);
        }

        return model;
    }

    private static T? ReadTable<T>(RunContext context, Setting<string?> key, Func<byte[], string, T> parse)
        where T : PlaceTable
    {
        if (context.Get(key) is not { } path)
        {
            return null;
        }

        var table = context.Files.Read(path, bytes => parse(bytes, path));
        context.DescribeInput(table.Description);
        foreach (var warning in table.Warnings)
        {
            context.Warn(warning);
        }

        return table;
    }

    private IMovement Movement(Buildings buildings)
    {
        var wrapping = layout.Grid is { Wraps: true } ? layout.Grid : null;
        if (own is null)
        {
            var area = (IArea?)layout.Grid ?? SitesArea();
            return new StraightLines(context, area, buildings, new EvenDrop(context, model, layout, area, buildings).PlaceOf);
        }

        if (own.Table.Times is { } times)
        {
            return new TracedPaths(context, times, own.Points, wrapping);
        }

        if (wrapping is not null)
        {
            return new StraightLines(context, wrapping, buildings, device => wrapping.Wrap(own.Points[device]));
        }

        var box = BoxArea.Around(layout.Sites.Concat(own.Points), layout.SpacingM / 2);
        return new StraightLines(context, box, buildings, device => own.Points[device]);
    }

    private BoxArea SitesArea()
    {
        var area = BoxArea.Around(layout.Sites, layout.SpacingM / 2);
        context.DescribeInput($"Devices are spread evenly over {Wording.Number(Math.Round(area.Size.X))} by "
            + $"{Wording.Number(Math.Round(area.Size.Y))} m: the sites' rectangle, with half of network.site_distance_m all round.");
        return area;
    }

    private void WarnOfIdleKeys()
    {
        var isTraced = own?.Table.Times is not null;
        var hasSpeed = context.Get(PathLossKeys.Speed) > 0;
        var devicesMove = isTraced || (hasSpeed && context.Get(GeographyKeys.MovingShare) > 0);
        var isIsotropic = context.Get(GeographyKeys.Antenna) == "isotropic";
        PathLossKeys.WarnOfIdle(context, devicesMove);
        context.WarnOfIdle(areIdle: true, "in a network, whose size follows from its sites", PathLossKeys.Radius);
        context.WarnOfIdle(isIsotropic, "on isotropic antennas", GeographyKeys.Tilt);
        context.WarnOfIdle(own is null, "without network.devices_path", GeographyKeys.CentreDevices);
        context.WarnOfIdle(model.IsFreeSpace, "in free space", GeographyKeys.IndoorShare);
        context.WarnOfIdle(own?.Table.Indoors is not null, "where the devices' table says which are indoors", GeographyKeys.IndoorShare);
        context.WarnOfIdle(
            isTraced, "on devices that follow traces", PathLossKeys.Speed, GeographyKeys.MovingShare, GeographyKeys.IndoorShare);
        context.WarnOfIdle(!isTraced && !hasSpeed, "without radio.speed_mps", GeographyKeys.MovingShare);
        context.WarnOfIdle(!devicesMove, "while no device moves", GeographyKeys.Update);
        var areAllIndoors = !isTraced && !model.IsFreeSpace && own?.Table.Indoors is null && context.Get(GeographyKeys.IndoorShare) == 1;
        context.WarnOfIdle(areAllIndoors, "while all devices are indoors", PathLossKeys.Speed);
        if (isIsotropic && layout.Cells.Length > layout.Sites.Length)
        {
            context.Warn("The antennas are isotropic, so the cells of a site hear every device alike. Give each site one cell, "
                + "or set network.antenna = \"column\".");
        }
    }
}
