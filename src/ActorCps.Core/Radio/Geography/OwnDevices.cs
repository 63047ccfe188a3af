namespace ActorCps;

/// <summary>The user's positions or traces, brought onto the map of the sites.</summary>
/// <param name="Table">The file.</param>
/// <param name="Points">Its points, in metres on that map.</param>
internal sealed record OwnDevices(DeviceTable Table, MapPoint[] Points)
{
    /// <summary>In distances between sites. A hexagon reaches to 0.58 of one.</summary>
    private const double Far = 1.5;

    /// <summary>Plain positions may well be meant for the grid as it lies. Traces and degrees come from a map of their own.</summary>
    public static OwnDevices OnGrid(RunContext context, DeviceTable table)
    {
        var isCentred = context.Derive(GeographyKeys.CentreDevices, table.IsInDegrees || table.Times is not null) == true;
        if (table.IsInDegrees)
        {
            if (!isCentred)
            {
                throw context.Error(GeographyKeys.CentreDevices, $"{table.Path} is in degrees, and the grid has no place on the globe. "
                    + "Remove network.centre_devices, or give sites in degrees with network.sites_path.");
            }

            var projection = new MapProjection(table.Points);
            context.DescribeInput($"The positions are centred on the grid: {projection.Description}");
            return new(table, Array.ConvertAll(table.Points, projection.ToMetres));
        }

        if (!isCentred)
        {
            context.DescribeInput("The positions are taken as they are, with the grid's middle site at 0, 0.");
            return new(table, table.Points);
        }

        var middle = BoxArea.Around(table.Points).Middle;
        context.DescribeInput($"The positions are centred on the grid: its middle site is at x = {Metres(middle.X)}, "
            + $"y = {Metres(middle.Y)} in the file. network.centre_devices = false leaves them as they are.");
        return new(table, Array.ConvertAll(table.Points, point => point - middle));
    }

    public static OwnDevices Among(SiteTable sites, MapProjection? projection, DeviceTable table)
    {
        static string UnitOf(PlaceTable places) => places.IsInDegrees ? "degrees" : "metres";

        if (sites.IsInDegrees != table.IsInDegrees)
        {
            throw new InputException($"{table.Path}: the devices are in {UnitOf(table)}, but the sites of {sites.Path} are in "
                + $"{UnitOf(sites)}. Give both as x_m and y_m, or both as latitude and longitude (in SUMO, --fcd-output.geo).");
        }

        return new(table, projection is null ? table.Points : Array.ConvertAll(table.Points, projection.ToMetres));
    }

    /// <summary>Holds the file against the run, once its devices and rounds are known.</summary>
    public void Check(RunContext context, UrbanModel model, SiteLayout layout)
    {
        var devices = Wording.Number(context.Devices);
        if (context.Devices > Table.Devices)
        {
            var need = context.IsGiven(GeneralKeys.Devices) ? $"devices is {devices}" : $"the application has {devices} devices";
            throw context.Error(
                GeographyKeys.DevicesPath, $"{need}, but {Table.Path} places only {Wording.Number(Table.Devices)}. "
                + $"Add the others, or set devices = {Table.Devices}.");
        }

        if (context.Devices < Table.Devices)
        {
            context.DescribeInput($"Only the first {devices} of the {Wording.Number(Table.Devices)} placed devices are run.");
        }

        if (Table.Indoors is null && !model.IsFreeSpace)
        {
            context.DescribeInput(Table.Times is null
                ? $"The file does not say which devices are indoors, so a share of {Wording.Number(context.Get(GeographyKeys.IndoorShare))}"
                    + " is, by network.indoor_share."
                : "The traced devices are outdoors.");
        }

        WarnOfDistance(context, layout);
        if (Table.Times is { } times)
        {
            WarnOfAbsence(context, times);
        }
    }

    private static string Metres(double metres) => $"{Wording.Number(Math.Round(metres, 1))} m";

    private void WarnOfDistance(RunContext context, SiteLayout layout)
    {
        var farM = Far * layout.SpacingM;
        var used = Table.Times?.FirstSamples[context.Devices] ?? context.Devices;
        var far = Points.Take(used).Count(point => !point.IsWithin(farM, layout.Sites));
        if (far > 0)
        {
            var effect = layout.Grid is { Wraps: true } ? "wraparound folds them into the grid" : "they will hardly be heard";
            context.Warn($"{Table.Path}: {Wording.Number(far)} of {Wording.Count(used, "position")} lie more than {Metres(farM)} from "
                + $"every site, and {effect}. Check their unit and origin, or cover them with more sites or network.site_distance_m.");
        }
    }

    private void WarnOfAbsence(RunContext context, SampleTimes times)
    {
        var intervalS = context.Get(RadioKeys.Interval);
        var endS = times.Seconds.Take(times.FirstSamples[context.Devices]).Max();
        var lastRound = Math.Floor((endS + TracedPaths.SlackS) / intervalS) + 1;
        if (lastRound < context.Rounds)
        {
            context.Warn($"{Table.Path}: the traces end after {Wording.Number(Math.Round(endS, 6))} s, so no device is present after "
                + $"round {Wording.Number(lastRound)} of {Wording.Number(context.Rounds)}. Lower rounds or radio.interval_s.");
        }

        var runS = (context.Rounds - 1) * intervalS;
        var late = times.FirstSamples.Take(context.Devices).Count(first => times.Seconds[first] > runS + TracedPaths.SlackS);
        if (late > 0)
        {
            context.Warn($"{Table.Path}: {Wording.Number(late)} of {Wording.Count(context.Devices, "trace")} start after the run's "
                + $"{Wording.Number(Math.Round(runS, 6))} s, so those devices are never present. Raise rounds, or lower devices.");
        }
    }
}
