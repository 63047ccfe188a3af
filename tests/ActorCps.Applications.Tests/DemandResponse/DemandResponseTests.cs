using ActorCps.TestKit;

namespace ActorCps.Applications.Tests;

public sealed class DemandResponseTests : CellTestKit
{
    private static readonly Scenario Preset = new("demand-response");
    private static readonly Scenario Small = Preset.With("devices", 300).With("radio.interval_s", 0.02).With("rounds", 10);

    [Fact]
    public void It_keeps_the_contract() => Conformance.Check(new DemandResponse());

    [Theory]
    [InlineData("grant")]
    [InlineData("upload")]
    public void Losing_every_message_gives_exactly_the_cost_without_information(string message) => Assert.Equal(
        Goals(Small.With("radio.blocks_per_slot", 0), "hybrid"),
        Goals(Small.WithFault(new Fault("loss").With("message", message).With("probability", 1)), "hybrid"));

    [Fact]
    public void Without_information_each_of_the_cheapest_devices_sheds_its_floor()
    {
        var prices = Enumerable.Range(0, 300).Select(device => new RandomSource(1).For("price").At(device, 0).Uniform(0, 5));
        var goals = Goals(Small.WithFault(new Fault("corrupt").With("mode", "nan")), "hybrid");
        Assert.All(goals, cost => Assert.Equal(prices.Order().Take(200).Sum(), cost, 1e-9));
    }

    [Fact]
    public void A_target_that_cannot_be_met_is_priced_as_a_shortfall()
    {
        var fixedLoads = Small.With("devices", 1).With("demand.max_load_kw", 1).With("demand.max_price", 1e-9);
        var round = StartCell(fixedLoads.With("demand.target_kw", 4).With("demand.shortfall_price", 7), "adaptive").Step();
        Assert.Equal((3, 7), (round.Measure("shortfall_kw"), round.Measure("marginal_price")));
        Assert.Equal(21, round.Goal, 1e-8);
    }

    [Theory]
    [InlineData("hybrid")]
    [InlineData("adaptive")]
    [InlineData("exact")]
    public void With_nothing_to_shed_no_reading_has_any_worth(string policy)
    {
        var round = StartCell(Small.With("demand.target_kw", 0), policy).Step();
        Assert.Equal((0, 0), (round.Goal, round.Utility));
    }

    [Fact]
    public void A_meter_file_sets_the_devices_the_rounds_and_the_loads()
    {
        using var scratch = new Scratch();
        var path = scratch.Write("meters.csv", "VID,V1,V2,V3,V4\nhouse,1,2,3,0.5\nempty,0,0,0,0\nsolar,-1,-1,-2,-1");
        var scenario = Preset.With("data.path", path).With("demand.target_kw", 20);
        var rounds = StartCell(scenario, "unlimited").RunToEnd();
        Assert.Equal([(3, 20 - 12), (3, 20 - 2)], rounds.Select(round => (round.Offered, round.Measure("shortfall_kw"))));
        Assert.Contains("has 2 readings after", Refusal(scenario.With("rounds", 3)), StringComparison.Ordinal);
        Assert.Contains("has 3 meters", Refusal(scenario.With("devices", 4)), StringComparison.Ordinal);
    }

    /// <summary>The least of n readings of U[1, m] has the mean 1 + (m − 1)/(n + 1), and m − 1 has the mean 14.5.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    public void A_learnt_history_has_the_floor_of_so_many_readings_and_leaves_the_loads_alone(int readings)
    {
        const int Devices = 20_000;
        var context = new RunContext(SettingValues.Empty.With("devices", Devices), [], 1, new Data.DataFiles());
        var law = new GeneratedLoads(context);
        var learnt = new LearntLoads(context, law, readings);
        var aboveFloor = Enumerable.Range(0, Devices).Average(device => learnt.History(device).Floor - 1);

        Assert.Equal(1, aboveFloor / (14.5 / (readings + 1)), 0.03);
        Assert.Equal(law.Kw(7, 3), learnt.Kw(7, 3));
    }

    [Fact]
    public void An_operator_that_learns_floors_orders_load_that_is_not_there()
    {
        double Shortfall(Scenario scenario) =>
            Run(scenario.With("radio.blocks_per_slot", 0), "hybrid").Sum(round => round.Measure("shortfall_kw"));

        Assert.Equal(0, Shortfall(Small));
        Assert.InRange(Shortfall(Small.With("demand.history_readings", 3)), 1, double.MaxValue);
    }

    [DataFact("loads")]
    public void On_real_meters_better_policies_cost_less()
    {
        var scenario = Preset.With("data.path", RealData.PathOf("loads/elcons_15min_w44.csv")).With("radio.interval_s", 0.01)
            .With("rounds", 50);
        double[] costs =
            [.. new[] { "unlimited", "adaptive", "hybrid", "channel" }.Select(policy => Goals(scenario, policy).Average())];
        Assert.Equal(costs.Order().Distinct(), costs);
    }

    [LongFact("loads")]
    public void On_real_meters_a_recent_forecast_comes_within_a_tenth_of_an_unlimited_uplink()
    {
        var scenario = Preset.With("data.path", RealData.PathOf("loads/elcons_15min_w44.csv")).With("radio.interval_s", 0.01)
            .With("demand.forecast", "recent");
        double Cost(string policy) => Enumerable.Range(101, 10).Sum(seed => Goals(scenario.With("seed", seed), policy).Average());

        Assert.InRange(Cost("adaptive") / Cost("unlimited"), 1, 1.1);
    }

    [Fact]
    public void Adaptive_closes_most_of_the_gap_to_unlimited()
    {
        var scenario = Small.With("devices", 1_500).With("radio.interval_s", 0.1);
        double Cost(string policy) => Goals(scenario, policy).Average();
        Assert.InRange((Cost("hybrid") - Cost("adaptive")) / (Cost("hybrid") - Cost("unlimited")), 0.9, 1 + 1e-9);
    }

    /// <summary>
    /// Mean and deviation are those of the NumPy baseline over 20 seeds; the band is 3 standard errors of a difference.
    /// </summary>
    [LongTheory]
    [InlineData("channel", 3_892, 101, 6_804)]
    [InlineData("utility", 2_155, 83, 4_190)]
    [InlineData("hybrid", 2_147, 83, 5_172)]
    [InlineData("unlimited", 2_038, 80, 15_000)]
    public void The_preset_agrees_with_the_baseline(string policy, double cost, double deviation, double uploads)
    {
        var rounds = Enumerable.Range(101, 20).SelectMany(seed => Run(Preset.With("seed", seed).With("rounds", 20), policy))
            .ToArray();
        Assert.Equal(cost, rounds.Average(round => round.Goal), 3 * deviation * Math.Sqrt(2.0 / 20));
        Assert.Equal(uploads, rounds.Average(round => round.Delivered), 0.01 * uploads);
    }

    private string Refusal(Scenario scenario) => Assert.Throws<InputException>(() => StartCell(scenario, "hybrid")).Message;

    private double[] Goals(Scenario scenario, string policy) => [.. Run(scenario, policy).Select(round => round.Goal)];

    private IReadOnlyList<RoundReport> Run(Scenario scenario, string policy)
    {
        var cell = StartCell(scenario, policy);
        cell.TracesOffers = false;
        return cell.RunToEnd();
    }
}
