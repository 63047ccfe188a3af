using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace ActorCps.Core.Tests;

public sealed class FadingTests
{
    [Theory]
    [InlineData(0.0, 1)]
    [InlineData(0.5, 32)]
    [InlineData(0.9, 77)]
    [InlineData(0.9999999, 9_999_999)]
    public void Both_readings_of_Rayleigh_keep_their_law_at_any_correlation(double correlation, int round)
    {
        var amplitude = Radios.Of(new RayleighChannel(), ("radio.correlation", correlation)).Gain;
        var power = Radios.Of(new RayleighPowerChannel(), ("radio.correlation", correlation)).Gain;
        Fit.Follows(Radios.Fleet(device => amplitude(device, round)), gain => Rayleigh.CDF(1, gain));
        Fit.Follows(Radios.Fleet(device => power(device, round)), gain => Exponential.CDF(0.5, gain));
    }

    [Theory]
    [InlineData(-10, 0.0)]
    [InlineData(3, 0.8)]
    [InlineData(9, 0.0)]
    public void Rician_power_is_noncentral_chi_squared(double decibels, double correlation)
    {
        var gain = Radios.Of(
            new RicianChannel(), ("radio.rician_k_db", decibels), ("radio.fading_power", 1), ("radio.correlation", correlation)).Gain;
        var k = Math.Pow(10, decibels / 10);
        var weights = Enumerable.Range(0, 30).Select(n => Poisson.PMF(k, n)).ToArray();
        Fit.Follows(Radios.Fleet(device => gain(device, 5)), g =>
            weights.Select((weight, n) => weight * Gamma.CDF(n + 1, k + 1, g)).Sum());
    }

    // The power of a complex normal has the square of its correlation. At 0.9, rounds 250 and 260 lie in different spans.
    [Theory]
    [InlineData(0.0, 1, 1)]
    [InlineData(0.9, 1, 1)]
    [InlineData(0.9, 127, 2)]
    [InlineData(0.9, 250, 10)]
    [InlineData(0.9, 256, 1)]
    [InlineData(0.9, 3, 256)]
    [InlineData(0.9999999, 1, 5_000_000)]
    [InlineData(1.0, 1, 1000)]
    public void Correlation_falls_geometrically_with_the_lag(double correlation, int round, int lag)
    {
        var gain = Radios.Of(new RayleighPowerChannel(), ("radio.correlation", correlation)).Gain;
        var measured =
            Correlation.Pearson(Radios.Fleet(device => gain(device, round)), Radios.Fleet(device => gain(device, round + lag)));
        Assert.Equal(Math.Pow(correlation, 2 * lag), measured, 0.03);
    }

    [Fact]
    public void A_gain_does_not_depend_on_what_was_asked_before()
    {
        static ChannelGain Moving() =>
            Radios.Of(new RicianChannel(), ("radio.correlation", 0.9), ("radio.path_loss", "umi"), ("radio.speed_mps", 3)).Gain;
        var (gain, rounds) = (Moving(), Enumerable.Range(1, 300).ToArray());
        Assert.Equal(rounds.Select(round => Moving()(2, round)), rounds.Reverse().Select(round => gain(2, round)).Reverse());
    }
}
