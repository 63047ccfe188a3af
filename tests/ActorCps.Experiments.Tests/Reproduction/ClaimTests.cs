namespace ActorCps.Experiments.Tests;

public sealed class ClaimTests
{
    [Theory]
    [InlineData(0.43, 0.47, 0.5, "reproduced")]
    [InlineData(0.45, 0.70, 0.5, "reproduced")]
    [InlineData(0.65, 0.70, 0.5, "exceeded")]
    [InlineData(0.30, 0.55, 0.5, "consistent")]
    [InlineData(0.05, 0.19, 0.3, "smaller")]
    [InlineData(-0.1, 0.10, 0.3, "not reproduced")]
    [InlineData(-0.3, -0.1, 0.3, "not reproduced")]
    [InlineData(-0.1, 0.45, 0.5, "inconclusive")]
    [InlineData(0.001, 0.002, null, "reproduced")]
    [InlineData(-0.1, 0.1, null, "inconclusive")]
    [InlineData(-0.2, -0.1, null, "not reproduced")]
    public void The_verdict_follows_from_the_interval(double low, double high, double? claimed, string verdict) =>
        Assert.Equal(verdict, Claim.Judge(new Estimate(5, (low + high) / 2, low, high), claimed));

    [Fact]
    public void One_seed_settles_nothing() => Assert.Equal("inconclusive", Claim.Judge(new Estimate(1, 0.5), 0.5));
}
