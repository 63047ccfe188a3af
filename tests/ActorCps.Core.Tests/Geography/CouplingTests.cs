using System.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorCps.Core.Tests;

/// <summary>Expected values come from the formulas of TR 38.901, written out here apart from the product.</summary>
public sealed class CouplingTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("uma", 0.7, 1500, 1.5)]
    [InlineData("uma", 2, 200, 10.5)]
    [InlineData("uma", 2, 3000, 4.5)]
    [InlineData("uma", 28, 1500, 1.5)]
    [InlineData("umi", 0.7, 100, 1.5)]
    [InlineData("umi", 3.5, 2000, 4.5)]
    [InlineData("umi", 70, 300, 22.5)]
    public void Loss_follows_the_formulas_at_any_carrier_and_height(string model, double ghz, double metres, double height)
    {
        var isMacro = model == "uma";
        var mast = isMacro ? 25 : 10;
        var logD = Math.Log10(double.Hypot(metres, mast - height));
        var breakpoint = 4 * (mast - 1) * (height - 1) * ghz / 0.3;
        var beyond = (40 * logD) - ((isMacro ? 9 : 9.5) * Math.Log10(Math.Pow(breakpoint, 2) + Math.Pow(mast - height, 2)));
        var clear = (isMacro ? 28 : 32.4) + (20 * Math.Log10(ghz)) + (metres <= breakpoint ? (isMacro ? 22 : 21) * logD : beyond);
        var blocked = isMacro
            ? 13.54 + (39.08 * logD) + (20 * Math.Log10(ghz)) - (0.6 * (height - 1.5))
            : 22.4 + (35.3 * logD) + (21.3 * Math.Log10(ghz)) - (0.3 * (height - 1.5));

        double LossDb(string sight) => -Crowd(
            1, $"{metres},0,{height},0", ("radio.path_loss", model), ("radio.carrier_ghz", ghz), ("radio.line_of_sight", sight)).GainDb(0);

        Assert.Equal(clear, LossDb("always"), 1e-4);
        Assert.Equal(Math.Max(clear, blocked), LossDb("never"), 1e-4);
    }

    [Theory]
    [InlineData(0.7)]
    [InlineData(6)]
    [InlineData(28)]
    public void Walls_follow_the_carrier(double ghz)
    {
        double WallDb(double share, double glassDb) =>
            5 - (10 * Math.Log10((share * Math.Pow(10, -glassDb / 10)) + ((1 - share) * Math.Pow(10, -(5 + (4 * ghz)) / 10))));

        // The lesser of two U(0, 25 m) has the quantiles 25(1 − √(1 − p)).
        double[] depthsDb = [.. Enumerable.Range(0, 50).Select(slice => 0.5 * 25 * (1 - Math.Sqrt(1 - ((slice + 0.5) / 50))))];
        var (low, high) = (WallDb(0.3, 2 + (0.2 * ghz)), WallDb(0.7, 23 + (0.3 * ghz)));
        (string, object)[] settings = [("radio.carrier_ghz", ghz), ("radio.line_of_sight", "never")];
        var outdoorsDb = Crowd(1, "200,0,1.5,0", settings).GainDb(0);
        var indoors = Crowd(5000, "200,0,1.5,1", settings);

        Fit.Follows(
            Enumerable.Range(0, 5000).Select(device => outdoorsDb - indoors.GainDb(device)),
            db => depthsDb.Average(depth => (Normal.CDF(low + depth, 4.4, db) + Normal.CDF(high + depth, 6.5, db)) / 2));
    }

    [Theory]
    [InlineData(1.5)]
    [InlineData(22.5)]
    public void High_devices_see_a_macro_mast_more_often(double height)
    {
        var factor = 1 + (Math.Pow(Math.Max(0, height - 13) / 10, 1.5) * 1.25 * Math.Pow(3, 3) * Math.Exp(-300.0 / 150));
        var expected = ((18.0 / 300) + (Math.Exp(-300.0 / 63) * (1 - (18.0 / 300)))) * factor;
        var blockedDb = Crowd(1, $"300,0,{height},0", ("radio.line_of_sight", "never")).GainDb(0);
        var crowd = Crowd(10_000, $"300,0,{height},0");

        Assert.Equal(expected, Enumerable.Range(0, 10_000).Average(device => crowd.GainDb(device) > blockedDb + 1 ? 1 : 0), 0.02);
    }

    [Theory]
    [InlineData(3, 12)]
    [InlineData(3, 3)]
    [InlineData(1, 12)]
    public void The_antenna_is_a_column_of_ten_elements(int sectors, double tilt)
    {
        (string, object)[] settings = [("network.sectors", sectors), ("network.indoor_share", 0), ("network.tilt_deg", tilt)];
        var with = Networks.Grid(1, settings);
        var without = Networks.Grid(1, [.. settings, ("network.antenna", "isotropic")]);
        foreach (var (device, cell) in Enumerable.Range(0, 500 * sectors).Select(pair => Math.DivRem(pair, sectors)))
        {
            var (x, y) = with.PositionOf(device, 1);
            var depression = Math.Atan2(23.5, double.Hypot(x, y));
            var azimuth = sectors == 1 ? 0 : Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(y, x)) - 30 - (120 * cell), 360);
            var elementDb = 8 - Math.Min(30, 12 * (Math.Pow(double.RadiansToDegrees(depression) / 65, 2) + Math.Pow(azimuth / 65, 2)));
            var phase = Math.PI * (Math.Sin(depression) - Math.Sin(double.DegreesToRadians(tilt)));
            var field = Enumerable.Range(0, 10).Aggregate(Complex.Zero, (sum, k) => sum + Complex.FromPolarCoordinates(1, k * phase));
            var column = with.GainsOf(device)[cell] / without.GainsOf(device)[cell] / Math.Pow(10, elementDb / 10);
            Assert.Equal(field.Magnitude * field.Magnitude / 10, column, 1e-3);
        }
    }

    [Theory]
    [InlineData("uma", "always", 0, 4)]
    [InlineData("uma", "never", 0, 6)]
    [InlineData("umi", "never", 0, 7.82)]
    [InlineData("uma", "never", 1, 7)]
    public void Shadowing_is_normal_and_independent_between_sites(string model, string sight, double indoors, double deviation)
    {
        var shadow = Shadow(("radio.path_loss", model), ("radio.line_of_sight", sight), ("network.indoor_share", indoors));

        Fit.Follows(shadow(0, 1), db => Normal.CDF(0, deviation, db));
        Assert.Equal(0, Correlation.Pearson(shadow(0, 1), shadow(1, 1)), 0.05);
    }

    [Theory]
    [InlineData("uma", "always", 37, 4)]
    [InlineData("uma", "never", 50, 6)]
    [InlineData("umi", "always", 10, 4)]
    [InlineData("umi", "never", 13, 7.82)]
    public void Shadowing_decorrelates_over_the_model_s_distance(string model, string sight, double metres, double deviation)
    {
        var shadow = Shadow(
            ("radio.path_loss", model), ("radio.line_of_sight", sight), ("network.indoor_share", 0), ("radio.speed_mps", metres / 4));

        Fit.Follows(shadow(6, 63), db => Normal.CDF(0, deviation, db));
        Assert.Equal(Math.Exp(-1), Correlation.Pearson(shadow(6, 63), shadow(6, 67)), 0.05);
    }

    [Fact]
    public void Gains_allocate_nothing()
    {
        var geography = Networks.Grid(19, ("radio.speed_mps", 10), ("network.wraparound", false));
        var gains = new float[57];
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var device = 0; device < 100; device++)
            {
                geography.Gains(device, 50, gains);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    /// <summary>The shadows of 5,000 devices, by site and round.</summary>
    private static Func<int, int, double[]> Shadow(params (string, object)[] settings)
    {
        var with = Networks.Grid(7, [.. settings, ("network.antenna", "isotropic")]);
        var without = Networks.Grid(7, [.. settings, .. Networks.Bare]);
        return (site, round) =>
            [.. Enumerable.Range(0, 5000).Select(device => with.GainDb(device, site, round) - without.GainDb(device, site, round))];
    }

    /// <summary>So many devices in one place, around one bare site.</summary>
    private Geography Crowd(int devices, string row, params (string, object)[] settings)
    {
        var path = scratch.Write("crowd.csv", string.Join('\n', Enumerable.Repeat(row, devices).Prepend("x,y,height,indoor")));
        return Networks.Grid(1, [("network.devices_path", path), .. Networks.Bare, .. settings]);
    }
}
