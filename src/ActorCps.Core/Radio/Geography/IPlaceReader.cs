namespace ActorCps;

/// <summary>Parses the files of <c>network.sites_path</c> and <c>network.devices_path</c>.</summary>
internal interface IPlaceReader
{
    /// <exception cref="InputException">The file cannot be used.</exception>
    SiteTable ParseSites(byte[] bytes, string path);

    /// <exception cref="InputException">The file cannot be used.</exception>
    DeviceTable ParseDevices(byte[] bytes, string path);
}
