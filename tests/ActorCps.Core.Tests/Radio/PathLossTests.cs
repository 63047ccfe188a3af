using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorCps.Core.Tests;

public sealed class PathLossTests
{
    // Worked out apart from the product, from the formulas of TR 38.901 written out in full; both sides of each breakpoint.
    [Theory]
    [InlineData("uma", 3.5, 40, 75.543, 89.546, 0.74149)]
    [InlineData("uma", 3.5, 200, 89.570, 114.462, 0.12805)]
    [InlineData("uma", 3.5, 1000, 109.412, 141.666, 0.01800)]
    [InlineData("uma", 28, 300, 111.469, 139.341, 0.06804)]
    [InlineData("uma", 0.7, 5000, 135.807, 154.998, 0.00360)]
    [InlineData("umi", 3.5, 40, 77.126, 90.880, 0.63106)]
    [InlineData("umi", 3.5, 200, 91.611, 115.229, 0.09352)]
    [InlineData("umi", 3.5, 1000, 119.153, 139.889, 0.01800)]
    [InlineData("umi", 28, 300, 113.366, 140.673, 0.06023)]
    [InlineData("umi", 0.7, 5000, 146.253, 149.674, 0.00360)]
    public void Loss_and_line_of_sight_follow_the_formulas(
        string name, double ghz, double metres, double clear, double blocked, double sight)
    {
        var model = name == "uma" ? UrbanModel.Macro : UrbanModel.Micro;
        Assert.Equal(clear, model.LossDb(metres, ghz, inSight: true), 0.0006);
        Assert.Equal(blocked, model.LossDb(metres, ghz, inSight: false), 0.0006);
        Assert.Equal(sight, model.SightProbability(metres), 0.000006);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(7)]
    [InlineData(5000)]
    public void Devices_stay_spread_evenly_over_the_ring(int rounds)
    {
        var cell = Cell(("radio.cell_radius_m", 100), ("radio.speed_mps", 10));
        Fit.Follows(Radios.Fleet(device => cell.Distance(device, rounds)), r => ((r * r) - (35 * 35)) / ((100 * 100) - (35 * 35)));
    }

    [Fact]
    public void A_device_stays_in_the_ring_and_never_outruns_its_speed()
    {
        var cell = Cell(("radio.speed_mps", 6), ("radio.interval_s", 0.5));
        var paths = Enumerable.Range(0, 100).Select(device =>
            Enumerable.Range(0, 500).Select(round => cell.Distance(device, round)).ToArray()).ToArray();
        Assert.All(paths.SelectMany(path => path), distance => Assert.InRange(distance, 35 - 1e-9, 400 + 1e-9));
        Assert.InRange(paths.SelectMany(path => path.Zip(path.Skip(1), (a, b) => Math.Abs(a - b))).Max(), 2.99, 3 + 1e-9);
    }

    [Theory]
    [InlineData("uma", "always", 4)]
    [InlineData("uma", "never", 6)]
    [InlineData("umi", "always", 4)]
    [InlineData("umi", "never", 7.82)]
    public void Shadowing_is_normal_in_decibels(string name, string sight, double deviation)
    {
        var shadow = Shadow(("radio.path_loss", name), ("radio.line_of_sight", sight));
        Fit.Follows(Radios.Fleet(device => shadow(device, 1)), db => Normal.CDF(0, deviation, db));
    }

    [Theory]
    [InlineData("uma", 0, 1)]
    [InlineData("uma", 5, 0.3679)]
    [InlineData("umi", 1.3, 0.3679)]
    public void Shadowing_decorrelates_with_travel(string name, double speed, double expected)
    {
        var shadow = Shadow(("radio.path_loss", name), ("radio.line_of_sight", "never"), ("radio.speed_mps", speed));
        Assert.Equal(expected,
            Correlation.Pearson(Radios.Fleet(device => shadow(device, 4)), Radios.Fleet(device => shadow(device, 14))), 0.03);
    }

    [Fact]
    public void The_share_in_line_of_sight_is_the_mean_probability()
    {
        var cell = Cell(("radio.shadowing", false));
        var clear = Cell(("radio.shadowing", false), ("radio.line_of_sight", "always"));
        var expected = Radios.Fleet(device => UrbanModel.Macro.SightProbability(cell.Distance(device, 0))).Average();
        Assert.Equal(expected, Radios.Fleet(device => cell.Gain(device, 1) == clear.Gain(device, 1) ? 1 : 0).Average(), 0.01);
    }

    [Fact]
    public void The_link_budget_is_transmit_power_less_loss_over_thermal_noise()
    {
        // On a ring of no width: 11.249 dBm − 13.54 − 39.08·log(42.157) − 20·log(3.5) dB, over −174 + 52.553 + 5 dBm.
        var radio = Radios.Of(
            new ConstantChannel(), ("radio.path_loss", "uma"), ("radio.cell_radius_m", 35), ("radio.line_of_sight", "never"),
                ("radio.shadowing", false));
        Assert.Equal(90 * Math.Log2(1 + Math.Pow(10, (11.249 - 87.921 + 116.447) / 10)), radio.BitsPerBlock(radio.Gain(3, 1)), 0.1);
    }

    [Theory]
    [InlineData("uma", "shannon")]
    [InlineData("umi", "shannon")]
    [InlineData("uma", "cqi")]
    public void The_default_cell_serves_most_devices_but_not_all_at_once(string name, string rate)
    {
        var radio = Radios.Of(new RayleighChannel(), ("radio.path_loss", name), ("radio.rate", rate));
        var readings = Enumerable.Range(0, 15_000).Select(device => Radio.Blocks(512, radio.BitsPerBlock(radio.Gain(device, 1))));
        var served = readings.Where(blocks => blocks <= radio.Budget).ToArray();
        Assert.InRange(served.Length, 12_000, 15_000);
        Assert.InRange(served.Sum(), 1.5 * radio.Budget, 5 * radio.Budget);
    }

    [Fact]
    public void A_scenario_with_its_derived_values_written_out_gives_the_same_rates()
    {
        var (channel, context) = (new RicianChannel(), Radios.Context(("radio.path_loss", "umi"), ("radio.block_hz", 360_000)));
        var first = RadioSetup.Create(context, channel);
        var second = Radios.Of(channel, [.. RadioSetup.Keys.Concat(channel.Settings)
            .Where(key => context.Values.ValueOf(key) is not null).Select(key => (key.Key, context.Values.ValueOf(key)!))]);
        Assert.Equal(Radios.Fleet(device => first.BitsPerBlock(first.Gain(device, 2))), Radios.Fleet(device =>
            second.BitsPerBlock(second.Gain(device, 2))));
    }

    [Fact]
    public void A_cell_smaller_than_the_least_distance_is_refused() =>
        Assert.Contains("at least 35", Assert.Throws<InputException>(() => Cell(("radio.cell_radius_m", 20))).Message);

    private static UrbanCell Cell(params (string, object)[] settings) =>
        UrbanCell.Of(Radios.Context([("radio.path_loss", "uma"), .. settings]))!;

    private static ChannelGain Shadow(params (string, object)[] settings)
    {
        var (with, without) = (Cell(settings), Cell([.. settings, ("radio.shadowing", false)]));
        return (device, round) => 10 * Math.Log10(with.Gain(device, round) / without.Gain(device, round));
    }
}
