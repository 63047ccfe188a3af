using System.Globalization;

namespace ActorCps.Actors.Tests;

public sealed class InterferenceTests : NetworkTestKit
{
    private const string Cases = "calibration/ns3-interference.csv";
    private const string Powers = "calibration/ns3-power-control.csv";

    /// <summary>Thermal noise on 180 kHz, with a noise figure of 5 dB.</summary>
    private static readonly double NoiseW = Math.Pow(10, (-174 - 30 + 5) / 10.0) * 180_000;

    /// <summary>As in ns-3's test, each device is as far from its own site, and from the other, as its twin is.</summary>
    [DataFact(Cases)]
    public void Two_full_cells_have_the_sinr_of_ns3()
    {
        Assert.Equal(11, Rows(Cases).Count);
        Assert.All(Rows(Cases), row =>
        {
            // Of two sites that are equally near a device takes the first, so the second device is a millimetre nearer to its own.
            var scenario = Places("flood", ["0,0", $"{row[1]},{row[0]}"], [$"0,{row[0]}", $"{row[1]},0.001"])
                .With("radio.carrier_ghz", 1.93).With("radio.power_w", 0.01 / 25);

            var round = StartCell(scenario, "hybrid").Step();

            Assert.Equal(50, round.BlocksUsed);
            Assert.All(round.Offers, record => Assert.Equal(Decibels(row[2]), Decibels(record.Sinr), 0.01));
        });
    }

    [DataFact(Powers)]
    public void Power_control_has_the_values_of_ns3()
    {
        var rows = Rows(Powers);
        var scenario = Places("counting", ["0,0"], [.. rows.Select(row => $"{row[0]},0")])
            .With("radio.carrier_ghz", 2.12).With("radio.blocks_per_slot", 25).With("network.p0_dbm", -90).With("network.alpha", 1);

        var offers = StartCell(scenario, "hybrid").Step().Offers;

        Assert.Equal(7, offers.Count);
        Assert.All(rows.Zip(offers), pair => Assert.Equal(pair.First[1], Decibels(25 * pair.Second.PowerW) + 30, 0.01));
    }

    [Fact]
    public void Power_makes_up_for_a_share_of_the_loss_until_it_is_at_its_most()
    {
        var scenario = Places("counting", ["0,0"], ["100,0", "1000,0", "1000000,0"])
            .With("network.p0_dbm", -80).With("network.alpha", 0.7).With("network.device_blocks", 5);

        var dbm = StartCell(scenario, "hybrid").Step().Offers.Select(record => Decibels(record.PowerW) + 30).ToArray();

        Assert.Equal(-80 - (0.7 * Decibels(Friis(100))), dbm[0], 0.01);
        Assert.Equal(14, dbm[1] - dbm[0], 0.001);
        Assert.Equal(23 - Decibels(5), dbm[2], 1e-9);
    }

    [Fact]
    public void A_device_of_many_items_keeps_to_its_blocks_and_leaves_the_rest_to_others()
    {
        var scenario = Places("flood", ["0,0"], ["100,0", "200,0"])
            .With("flood.worths", new[] { 9.0, 1 }).With("network.device_blocks", 10);

        var granted = StartCell(scenario, "hybrid").Step().Offers.Where(record => record.Granted);

        Assert.Equal([10, 10], granted.CountBy(record => record.Offer.Device).Select(device => device.Value));
    }

    [Fact]
    public void Reports_and_uploads_spend_the_controlled_power()
    {
        var scenario = Places("flood", ["0,0"], ["100,0"]).With("network.p0_dbm", -80).With("radio.report_bits", 16);

        var round = StartCell(scenario, "hybrid").Step();

        Assert.True(round.Cells[0].ReportBlocks > 0);
        Assert.Equal(1, round.Uplink.EnergyJ / (25 * round.Offers[0].PowerW * 0.0005), 1e-9);
    }

    [Fact]
    public void A_cell_hears_a_neighbour_by_the_share_of_the_blocks_that_were_really_sent()
    {
        var scenario = TwoCells().With("radio.blocks_per_slot", 100).With("radio.power_w", 0.001)
            .WithFault(new Fault("loss").With("message", "grant").With("devices", 1).With("rounds", 2));
        var cell = StartCell(scenario, "hybrid");

        var (heard, silent) = (cell.Step(), cell.Step());

        Assert.Equal(1, heard.Cells[0].InterferenceW / (0.001 * Friis(600) * 25 / 100), 0.002);
        Assert.Equal(0, silent.Cells[0].InterferenceW);
        Assert.Equal(Decibels(0.001 * Friis(400) / NoiseW), Decibels(OfferOf(silent, 0).Sinr), 0.01);
    }

    [Fact]
    public void Grants_are_sized_by_the_interference_of_earlier_rounds_alone()
    {
        var cell = StartCell(TwoCells().With("flood.bits", 500).With("radio.power_w", 1), "hybrid");

        var (first, second) = (cell.Step(), cell.Step());

        // Noise alone allows one block. A full neighbour leaves an SIR of (600/400)², which is lowered by the margin of 1 dB.
        Assert.Equal((1, Outcome.GrantTooSmall), (OfferOf(first, 0).Offer.Blocks, OfferOf(first, 0).Outcome));
        Assert.Equal(Math.Ceiling(500 / (90 * Math.Log2(1 + (2.25 / Math.Pow(10, 0.1))))), OfferOf(second, 0).Offer.Blocks);
        Assert.Equal(Outcome.Delivered, OfferOf(second, 0).Outcome);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void With_prices_a_cell_holds_back_what_costs_its_neighbour_more_than_it_is_worth(bool prices)
    {
        var scenario = TwoCells().With("flood.bits", 500).With("flood.worths", new[] { 1000.0, 1 }).With("rounds", 30)
            .With("radio.power_w", 1).With("network.price_interference", prices).With("radio.rate", "mcs");

        var last = StartCell(scenario, "adaptive").RunToEnd()[^1];

        Assert.Equal(prices, last.Cells[1].Uploads == 0);
        Assert.Equal(prices, last.Cells[0].Uploads > 8);
    }

    private static List<double[]> Rows(string file) =>
    [
        .. File.ReadLines(RealData.PathOf(file)).Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), text => double.Parse(text, CultureInfo.InvariantCulture))),
    ];

    private Scenario TwoCells() => Places("flood", ["0,0", "1000,0"], ["400,0", "600,0"]);
}
