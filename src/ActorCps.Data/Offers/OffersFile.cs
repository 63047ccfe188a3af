namespace ActorCps.Data;

/// <summary>The user's own offers, for one decision: a row an offer, with <c>device</c>, <c>utility</c> and its size.</summary>
/// <param name="Devices">The devices' names, in the order in which they first appear.</param>
/// <param name="Offers">
/// By device, then item; a device's rows are its items. Without bits in the file they are 0, and without gains 1 / blocks
/// stands in, so that a cheaper offer counts as a better channel. An offer whose gain carries nothing needs
/// <see cref="Radio.NoSignal"/> blocks.
/// </param>
internal sealed record OffersFile(IReadOnlyList<string> Devices, PricedOffer[] Offers)
{
    private const double LargestUtility = 1e290;
    private const long LargestSize = 1_000_000_000_000_000;

    /// <summary>Reads a file. Bits and gains become blocks on the paper's radio, at 90·log2(1 + gain) bits a block.</summary>
    public static OffersFile Read(string path)
    {
        var table = Table.Parse(FileBytes.Read(path), path, "device", "utility", "blocks", "bits", "gain");
        var device = table.Require("device", "device id");
        var utility = table.Require("utility");
        var blocks = table.Find("blocks");
        var bits = table.Find("bits");
        var gain = table.Find("gain");
        if (blocks is null && (bits is null || gain is null))
        {
            throw table.Error("the offers have no size. Add a column 'blocks', or both 'bits' and 'gain'.");
        }

        var radio = RadioSetup.Create(new RunContext(SettingValues.Empty, [], seed: 0, new DataFiles()), new ConstantChannel());
        var offers = new PricedOffer[table.CountRows()];
        Dictionary<string, (int Device, int Items)> seen = [];
        List<string> names = [];
        var count = 0;
        foreach (var row in table)
        {
            var name = row.Name(device);
            if (!seen.TryGetValue(name, out var sender))
            {
                sender.Device = names.Count;
                names.Add(name);
            }

            seen[name] = (sender.Device, sender.Items + 1);
            var size = bits is null ? 0 : row.Integer(bits.Value, 1, LargestSize);
            var channel = gain is null ? default(double?) : NotNegative(row, gain.Value);
            var price = blocks is null
                ? Radio.Blocks(size, radio.BitsPerBlock(channel!.Value))
                : row.Integer(blocks.Value, 1, LargestSize);
            offers[count++] = new(sender.Device, sender.Items, 0, size, NotNegative(row, utility), channel ?? 1.0 / price, price);
        }

        if (names.Count < offers.Length)
        {
            Array.Sort(offers, (a, b) => (a.Device, a.Item).CompareTo((b.Device, b.Item)));
        }

        return new(names, offers);
    }

    private static double NotNegative(TableRow row, int column)
    {
        var value = row.Number(column);
        if (value is < 0 or > LargestUtility)
        {
            throw row.Error(column, "must be from 0 to 1e290.");
        }

        return value + 0.0;
    }
}
