namespace ActorCps.Experiments.Tests;

public sealed class EstimateTests
{
    // Hours of sleep gained by ten patients under two drugs (Cushny and Peebles 1905), the example in Student's 1908 paper.
    private static readonly double[] First = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0.0, 2.0];
    private static readonly double[] Second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];

    [Theory]
    [InlineData(2, 12.706)]
    [InlineData(3, 4.303)]
    [InlineData(5, 2.776)]
    [InlineData(10, 2.262)]
    [InlineData(31, 2.042)]
    [InlineData(10_000, 1.960)]
    public void The_critical_value_is_that_of_the_printed_tables(int seeds, double expected) =>
        Assert.Equal(expected, Estimate.Critical(seeds), 0.0005);

    [Fact]
    public void A_mean_has_the_interval_worked_by_hand()
    {
        // s² = 2.5, so the half-width is 2.7764 · √(2.5 / 5).
        var estimate = Estimate.Of([1, 2, 3, 4, 5]);

        Assert.Equal(3, estimate.Mean);
        Assert.Equal(3 - 1.9632, estimate.Low!.Value, 0.0001);
        Assert.Equal(3 + 1.9632, estimate.High!.Value, 0.0001);
    }

    [Fact]
    public void The_paired_interval_of_the_sleep_data_is_the_published_one()
    {
        var difference = Estimate.OfDifference(Second, First);

        Assert.Equal(1.58, difference.Mean, 1e-12);
        Assert.Equal(0.7001142, difference.Low!.Value, 1e-6);
        Assert.Equal(2.4598858, difference.High!.Value, 1e-6);
    }

    [Fact]
    public void One_seed_has_no_interval()
    {
        Assert.Equal(new Estimate(1, 7), Estimate.Of([7]));
        Assert.Equal(new Estimate(1, 0.5), Estimate.OfRatio([1], [2]));
        Assert.False(Estimate.Of([7]).IsSurelyPositive);
    }

    [Fact]
    public void A_large_offset_does_not_swamp_the_spread() =>
        Assert.Equal(1.9632, Estimate.Of([1e12 + 1, 1e12 + 2, 1e12 + 3, 1e12 + 4, 1e12 + 5]).High!.Value - (1e12 + 3), 0.001);

    [Fact]
    public void At_each_end_of_a_ratio_the_paired_test_just_touches_zero()
    {
        var ratio = Estimate.OfRatio(First, Second)!;

        Assert.Equal(0.75 / 2.33, ratio.Mean, 1e-12);
        Assert.Equal(0, Estimate.OfDifference(First, [.. Second.Select(value => value * ratio.Low!.Value)]).Low!.Value, 1e-9);
        Assert.Equal(0, Estimate.OfDifference(First, [.. Second.Select(value => value * ratio.High!.Value)]).High!.Value, 1e-9);
    }

    [Fact]
    public void A_ratio_over_a_mean_that_may_be_zero_is_not_given() => Assert.Null(Estimate.OfRatio(Second, First));

    [Fact]
    public void Intervals_cover_the_truth_95_times_in_100()
    {
        var random = new Random(1);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        var (means, ratios) = (0, 0);
        for (var trial = 0; trial < 4000; trial++)
        {
            double[] b = [.. Enumerable.Range(0, 4).Select(_ => 20 + Normal())];
            double[] a = [.. b.Select(value => value - 8 + Normal())];
            means += Estimate.Of(a) is { Low: < 12, High: > 12 } ? 1 : 0;
            ratios += Estimate.OfRatio(a, b) is { Low: < 0.6, High: > 0.6 } ? 1 : 0;
        }

        // 3,800 are expected, with a standard deviation of 14.
        Assert.InRange(means, 3750, 3850);
        Assert.InRange(ratios, 3750, 3850);
    }

    [Theory]
    [InlineData(2147.31, 38.9, "2,147 ± 39")]
    [InlineData(0.941234, 0.00312, "0.9412 ± 0.0031")]
    [InlineData(8.6, 0.68, "8.60 ± 0.68")]
    [InlineData(15000, 0, "15,000 ± 0")]
    [InlineData(3.2e-12, 1.5e-13, "3.2e-12 ± 1.5e-13")]
    [InlineData(4.5e30, 2e29, "4.5e30 ± 2e29")]
    public void A_figure_shows_the_digits_that_its_interval_supports(double mean, double half, string expected) =>
        Assert.Equal(expected, Figures.Of(new Estimate(5, mean, mean - half, mean + half)));
}
