namespace ActorCps.Data.Tests;

public sealed class OffersFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_devices_rows_are_its_items_wherever_they_stand() => Seeded.Check(50, random =>
    {
        var rows = Enumerable.Range(0, random.Next(40))
            .Select(_ => (Name: $"00{random.Next(9)}", Utility: random.Next(99), Blocks: random.Next(1, 99))).ToArray();
        var file = Read(
            "Blocks;Note;Device;Utility\n" + string.Concat(rows.Select(row => $"{row.Blocks};x;{row.Name};{row.Utility},5\n")));
        Assert.Equal(
            rows.GroupBy(row => row.Name)
                .SelectMany(device => device.Select((row, item) => (row.Name, item, row.Utility + 0.5, (long)row.Blocks))),
            file.Offers.Select(offer => (file.Devices[offer.Device], offer.Item, offer.Utility, offer.Blocks)));
    });

    [Fact]
    public void Bits_and_gains_are_priced_at_90_bits_a_block_for_each_doubling() => Assert.Equal(
        [2, 3, 1, Radio.NoSignal],
        Read("device,utility,bits,gain\na,1,180,1\nb,1,181,1\nc,1,180,3\nd,1,8,0").Offers.Select(offer => offer.Blocks));

    [Theory]
    [InlineData("device,utility,bits\na,1,8", ":1: the offers have no size")]
    [InlineData("device,worth,blocks\na,1,8", ":1: there is no column 'utility'")]
    [InlineData("device,utility,Utility,blocks\na,1,2,8", ":1: columns 2 and 3")]
    [InlineData("device,utility,blocks\na,-1,8", ":2: utility '-1' must be")]
    [InlineData("device,utility,blocks\na,1,2.5", ":2: blocks '2.5' must be a whole number")]
    [InlineData("device,utility,blocks\na,1,2\nTotal,1,2", ":3: device 'Total' looks like a row of totals")]
    public void Bad_offers_are_refused_with_their_line(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Read(text)).Message, StringComparison.Ordinal);

    private OffersFile Read(string text) => OffersFile.Read(scratch.Write("offers.csv", text));
}
