namespace ActorCps.Applications.Tests;

public sealed class ClearingForecastTests
{
    /// <summary>
    /// Three devices at $1 have 10, 9 and 2 kW above their floors, and need two, two and one of three blocks. Passing over the second
    /// buys 12 kW, which meets the target of 11 at $1, where a reading saves nothing. Halting buys 10 kW, so the shortfall's $100 clears.
    /// </summary>
    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 100)]
    public void The_trial_rankings_keep_the_rounds_overflow_rule(bool halts, double price)
    {
        var forecast = new ClearingForecast(new MeritOrder([1, 1, 1], 11, 100), floors: [0, 0, 0], [10, 9, 2], plannedKw: 11);
        PricedOffer[] offers = [new(0, 0, 0, 1, 0, 1, Blocks: 2), new(1, 0, 0, 1, 0, 1, Blocks: 2), new(2, 0, 0, 1, 0, 1, Blocks: 1)];

        var values = forecast.Value(new SchedulingRound(offers, budget: 3) { HaltsOnOverflow = halts });

        // The corner of the margin is rounded by the price over the root of three sellers, and the price is found to 1%.
        var expected = 10 * (price - 1 + Math.Sqrt(Math.Pow(price - 1, 2) + (price * price / 3))) / 2;
        Assert.Equal(expected, values[0], 0.03 * expected);
    }
}
