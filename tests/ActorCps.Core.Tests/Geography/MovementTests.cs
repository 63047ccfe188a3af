namespace ActorCps.Core.Tests;

public sealed class MovementTests
{
    [Theory]
    [InlineData(19, true, 40)]
    [InlineData(19, true, 9_000_000)]
    [InlineData(19, false, 40)]
    [InlineData(7, false, 5000)]
    [InlineData(1, true, 77)]
    [InlineData(1, false, 77)]
    public void Devices_stay_spread_evenly(int sites, bool wraps, int round)
    {
        var geography = Networks.Grid(
            sites, ("radio.path_loss", "free-space"), ("radio.speed_mps", 20), ("network.wraparound", wraps), ("devices", 10_000));

        // A device at h times the apothem, in the hexagon's own measure, has h² of the hexagon within it. That is even on each site.
        double Share(int device)
        {
            var site = geography.Cells[geography.NearestCell(device, round)];
            var (x, y) = geography.PositionOf(device, round);
            var h = new[] { 1, 3, 5 }.Select(twelfth => Math.SinCos(twelfth * Math.PI / 6))
                .Max(side => Math.Abs(((x - site.XM) * side.Cos) + ((y - site.YM) * side.Sin))) / 250;
            Assert.InRange(h, 0, 1 + 1e-6);
            return (site.Site + (h * h)) / sites;
        }

        Fit.Follows(Enumerable.Range(0, 10_000).Select(Share), share => share);
    }

    [Fact]
    public void Devices_stay_spread_evenly_around_the_user_s_sites()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("s.csv", "x,y\n0,0\n400,0\n");
        var geography = Networks.Of(("network.sites_path", path), ("radio.path_loss", "free-space"), ("radio.speed_mps", 20));

        Fit.Follows(Radios.Fleet(device => geography.PositionOf(device, 123).XM), x => (x + 200) / 800);
        Fit.Follows(Radios.Fleet(device => geography.PositionOf(device, 123).YM), y => (y + 200) / 400);
    }

    [Fact]
    public void Without_wraparound_a_device_never_outruns_its_speed()
    {
        var geography = Networks.Grid(
            19, ("network.wraparound", false), ("network.indoor_share", 0), ("radio.speed_mps", 60), ("radio.interval_s", 0.5));
        var steps = Enumerable.Range(0, 50).SelectMany(i => Enumerable.Range(1, 200)
            .Select(round => Networks.Distance(geography.PositionOf(400 * i, round), geography.PositionOf(400 * i, round + 1)))).ToArray();

        Assert.Equal(30, steps.Max(), 1e-6);
        Assert.InRange(steps.Average(), 29, 30);
    }

    [Fact]
    public void A_share_of_the_outdoor_devices_move()
    {
        var geography = Networks.Grid(7, ("radio.speed_mps", 3), ("network.moving_share", 0.25));

        Assert.Equal(0.8, Radios.Fleet(device => geography.IsIndoors(device) ? 1 : 0).Average(), 0.012);
        Assert.Equal(0.05, Radios.Fleet(device => geography.Moves(device) ? 1 : 0).Average(), 0.007);
        Assert.All(Enumerable.Range(0, 500), device =>
        {
            Assert.False(geography.Moves(device) && geography.IsIndoors(device));
            Assert.Equal(geography.Moves(device), !geography.GainsOf(device).SequenceEqual(geography.GainsOf(device, 9)));
        });
    }

    [Fact]
    public void Updates_come_every_two_metres_and_are_staggered()
    {
        var geography = Networks.Grid(7, ("radio.speed_mps", 0.5), ("network.indoor_share", 0));

        Assert.Equal(0.25, Radios.Fleet(device => geography.LastUpdate(device, 30) == 30 ? 1 : 0).Average(), 0.01);
        Assert.All(Enumerable.Range(0, 8), device => Assert.Equal(10, CountUpdates(geography, device, 41)));
    }

    [Fact]
    public void A_traced_device_is_updated_as_it_travels_and_not_while_it_waits()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("t.csv", "device,time,x,y\na,0,0,0\na,40,20,0\na,140,20,0\na,145,20,50\nb,10,5,5\nb,20,5,5\n");
        var geography = Networks.Grid(7, ("network.devices_path", path));

        Assert.Equal(10 + 5, CountUpdates(geography, 0, 200));
        Assert.Equal(41, geography.LastUpdate(0, 141));
        Assert.False(geography.Moves(1));
    }

    /// <summary>Also checks that gains change at an update, and at no other time.</summary>
    private static int CountUpdates(Geography geography, int device, int rounds)
    {
        var last = 1;
        var updates = 0;
        Assert.Equal(1, geography.LastUpdate(device, 1));
        for (var round = 2; round <= rounds; round++)
        {
            var isUpdated = !geography.GainsOf(device, round).SequenceEqual(geography.GainsOf(device, last));
            last = isUpdated ? round : last;
            updates += isUpdated ? 1 : 0;
            Assert.Equal(last, geography.LastUpdate(device, round));
        }

        return updates;
    }
}
