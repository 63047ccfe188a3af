namespace ActorCps.Data;

/// <summary>Reads a network's sites and devices. What a file holds shows its format; its name does not count.</summary>
internal sealed class PlaceReader : IPlaceReader
{
    public SiteTable ParseSites(byte[] bytes, string path) => SiteRows.Read(new PlaceSheet(bytes, path));

    public DeviceTable ParseDevices(byte[] bytes, string path)
    {
        var text = TextFile.ToUtf8(bytes, path, out _);
        if (text.Span.TrimStart(" \t\r\n"u8).StartsWith("<"u8))
        {
            return SumoXml.Read(text, path);
        }

        var sheet = new PlaceSheet(bytes, path);
        return SumoRows.Holds(sheet) ? SumoRows.Read(sheet) : DeviceRows.Read(sheet);
    }
}
