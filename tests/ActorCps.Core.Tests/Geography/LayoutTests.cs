using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Core.Tests;

public sealed class LayoutTests
{
    [Theory]
    [InlineData(7, "uma", 500)]
    [InlineData(19, "uma", 500)]
    [InlineData(19, "umi", 200)]
    public void Each_site_borders_on_the_next(int sites, string model, double spacing)
    {
        var cells = Networks.Grid(sites, ("radio.path_loss", model)).Cells;
        var places = cells.Select(cell => (cell.XM, cell.YM)).Distinct().ToArray();

        Assert.Equal(sites, places.Length);
        Assert.All(cells.Index(), cell => Assert.Equal(cell.Index / 3, cell.Item.Site));
        Assert.All(cells.Index(), cell => Assert.Equal(30 + (120 * (cell.Index % 3)), cell.Item.AzimuthDeg));
        Assert.All(places.Zip(places.Skip(1)), pair => Assert.Equal(spacing, Networks.Distance(pair.First, pair.Second), 1e-9));
    }

    [Fact]
    public void Devices_fill_the_hexagons_in_turn_and_keep_their_distance()
    {
        var geography = Networks.Grid(19, ("network.sectors", 1), ("devices", 1900));
        Assert.All(Enumerable.Range(0, 1900), device =>
        {
            Assert.Equal(device / 100, geography.NearestCell(device));
            Assert.InRange(geography.Distance(device, device / 100), 35, 500 / Math.Sqrt(3));
        });
    }

    [Fact]
    public void With_fewer_devices_than_sites_every_site_has_the_same_chance()
    {
        var given = SettingValues.Empty.With("network.sites", 7).With("devices", 2).With("network.antenna", "isotropic");
        var sites = Enumerable.Range(0, 700).Select(seed => Networks.Of(new RunContext(given, [], seed, new DataFiles())))
            .SelectMany(geography => new[] { geography.NearestCell(0), geography.NearestCell(1) });

        // Binomial, with a mean of 200 and a deviation of 12.
        Assert.All(Enumerable.Range(0, 7).GroupJoin(sites, site => site, site => site, (_, own) => own.Count()), count =>
            Assert.InRange(count, 150, 250));
    }

    [Theory]
    [InlineData(7, 1)]
    [InlineData(19, 2)]
    public void With_wraparound_a_device_hears_the_nearest_of_seven_images(int sites, int rings)
    {
        var geography = Networks.Grid(sites, ("radio.path_loss", "free-space"), ("radio.carrier_ghz", 2), ("devices", 200));
        var shift = 500 * (((rings + 1) * Turn(30)) + (rings * Turn(90)));
        var images = Enumerable.Range(0, 6).Select(turn => shift * Turn(60 * turn)).Append(0).ToArray();
        foreach (var (device, cell) in Enumerable.Range(0, 200).SelectMany(device => geography.Cells.Select(cell => (device, cell))))
        {
            var position = geography.PositionOf(device, 1);
            var metres = images.Min(image => Networks.Distance(position, (cell.XM + image.Real, cell.YM + image.Imaginary)));
            Assert.Equal(20 * Math.Log10(299_792_458 / (4 * Math.PI * 2e9 * metres)), geography.GainDb(device, cell.Site), 1e-4);
        }
    }

    [Theory]
    [InlineData("network.sites", 5, "1, 7 or 19")]
    [InlineData("network.sectors", 2, "1 or 3")]
    [InlineData("network.site_distance_m", 60, "at least 87.5")]
    [InlineData("radio.path_loss", "none", "a network needs path loss")]
    public void A_layout_that_cannot_be_is_refused(string key, object value, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Networks.Grid(7, (key, value))).Message);

    [Theory]
    [InlineData("radio.cell_radius_m", 100)]
    [InlineData("network.moving_share", 0.5)]
    [InlineData("network.update_m", 5)]
    [InlineData("network.azimuth_from", "north")]
    [InlineData("radio.shadowing_distance_m", 20)]
    public void A_key_that_is_idle_in_a_network_gets_a_warning(string key, object value) =>
        Assert.StartsWith($"{key} has no effect", Assert.Single(Plan(("network.sites", 7), (key, value)).Context.Warnings));

    [Fact]
    public void Without_a_network_its_keys_are_idle_and_left_out()
    {
        var plan = Plan(("network.sectors", 1));

        Assert.Null(plan.Geography);
        Assert.StartsWith("network.sectors has no effect", Assert.Single(plan.Context.Warnings));
        Assert.Equal(["network.sectors"], plan.Resolve().Values.Keys.Where(key => key.StartsWith("network.", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("uma")]
    [InlineData("umi")]
    [InlineData("free-space")]
    public void A_resolved_scenario_gives_the_same_network_and_no_warning(string model)
    {
        var first = Plan(("network.sites", 7), ("radio.path_loss", model));
        var second = Plan(first.Resolve());

        Assert.Equal(first.Geography!.GainsOf(3), second.Geography!.GainsOf(3));
        Assert.Empty(second.Context.Warnings);
    }

    [Fact]
    public void An_application_whose_data_has_more_devices_than_the_table_is_refused()
    {
        using var scratch = new Scratch();
        var scenario = new Scenario("routing").With("network.sites", 1).With("network.devices_path", scratch.Write("d.csv", "x,y\n50,0\n"));

        Assert.Contains("d.csv places only 1.", Assert.Throws<InputException>(() => Plan(scenario)).Message);
    }

    private static System.Numerics.Complex Turn(double degrees) => System.Numerics.Complex.FromPolarCoordinates(1, degrees * Math.PI / 180);

    private static RunPlan Plan(params (string Key, object Value)[] settings) =>
        Plan(settings.Aggregate(new Scenario("admm"), (soFar, setting) => soFar.With(setting.Key, setting.Value)));

    private static RunPlan Plan(Scenario scenario)
    {
        var catalog = new Catalog([.. BuiltInApplications.All, .. BuiltInPolicies.All, .. BuiltInChannels.All, new PlaceReader()]);
        return new(scenario, catalog, new DataFiles(), "hybrid", seed: 1);
    }
}
