namespace ActorCps;

/// <summary>The <c>[network]</c> keys that say where sites and devices are. Either of the first two asks for a network.</summary>
internal static class GeographyKeys
{
    public static readonly Setting<int?> Sites =
        Setting.OptionalInteger("network.sites", "Sites on a hexagonal grid: 1, 7 or 19. Unset, there is a single cell.", 1, 19);

    public static readonly Setting<string?> SitesPath =
        Setting.Path("network.sites_path", "A table of your own sites or cells, in place of the grid.");

    public static readonly Setting<int> Sectors =
        Setting.Integer("network.sectors", 3, "Cells at each site: 1 or 3. With isotropic antennas the default is 1.", 1, 3);

    public static readonly Setting<double?> SiteDistance = Setting.OptionalNumber(
        "network.site_distance_m", "Metres between neighbouring sites. Unset, it is 500, or 200 with umi, or that of your sites.", 1, 1e7);

    public static readonly Setting<bool> Wraparound =
        Setting.Flag("network.wraparound", true, "Join the grid's opposite edges, so that every cell has neighbours all round.");

    public static readonly Setting<string> Antenna = Setting.Choice(
        "network.antenna", "The cells' antennas: 3GPP's column of ten elements, or isotropic, as in free space.", "column", "isotropic");

    public static readonly Setting<double> Tilt =
        Setting.Number("network.tilt_deg", 12, "How far below the horizon the column is steered, in degrees.", -90, 90);

    public static readonly Setting<string?> AzimuthFrom = Setting.OptionalChoice(
        "network.azimuth_from", "How your sites' azimuths count: clockwise from north, or anticlockwise from east.", "north", "east");

    public static readonly Setting<double> IndoorShare =
        Setting.Number("network.indoor_share", 0.8, "The share of devices that are indoors.", 0, 1);

    public static readonly Setting<string?> DevicesPath = Setting.Path(
        "network.devices_path", "A table of the devices' positions or traces, or SUMO's floating-car output. It sets the devices.");

    public static readonly Setting<bool?> CentreDevices = Setting.OptionalFlag(
        "network.centre_devices", "Move your positions so that their middle is the grid's. Unset, traces and degrees are moved.");

    public static readonly Setting<double> MovingShare =
        Setting.Number("network.moving_share", 1, "The share of the outdoor devices that move at radio.speed_mps.", 0, 1);

    public static readonly Setting<double> Update =
        Setting.Number("network.update_m", 2, "The travel, in metres, after which a device's gains are worked out anew.", 0.001, 1e6);

    public static readonly Setting[] All =
    [
        Sites, SitesPath, Sectors, SiteDistance, Wraparound, Antenna, Tilt, AzimuthFrom,
        IndoorShare, DevicesPath, CentreDevices, MovingShare, Update,
    ];

    public static bool IsOfNetwork(Setting setting) => setting.Key.StartsWith("network.", StringComparison.Ordinal);
}
