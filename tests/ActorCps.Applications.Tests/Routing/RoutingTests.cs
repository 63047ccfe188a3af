using ActorCps.TestKit;

namespace ActorCps.Applications.Tests;

public sealed class RoutingTests : CellTestKit
{
    private const string Network = "<NUMBER OF NODES> 5\n<FIRST THRU NODE> 3\n1 2 0 0 1;\n2 4 0 0 1;\n1 3 0 0 0;\n3 4 0 0 7;\n";

    private static readonly Scenario Preset = new("routing");

    private static readonly Scenario Small =
        Preset.With("routing.grid_size", 12).With("routing.trips", 12).With("radio.interval_s", 0.012)
            .With("routing.forecast_steps", 20).With("rounds", 20);

    [Fact]
    public void It_keeps_the_contract() => Conformance.Check(new Routing());

    [Fact]
    public void Losing_every_upload_leaves_every_link_at_its_worst() =>
        Assert.Equal(1, Share(Small.WithFault(new Fault("loss").With("message", "upload").With("probability", 1)), "hybrid"));

    [Fact]
    public void False_readings_cannot_look_like_a_gain() =>
        Assert.True(Share(Small.WithFault(new Fault("corrupt").With("mode", "flip")), "unlimited") > Share(Small, "unlimited"));

    [Fact]
    public void Better_policies_give_shorter_trips()
    {
        double[] shares = [.. new[] { "unlimited", "adaptive", "hybrid", "channel" }.Select(policy => Share(Small, policy))];
        Assert.Equal(shares.Order().Distinct(), shares);
    }

    [Fact]
    public void Routes_avoid_zones_and_trips_without_a_route_are_counted_apart()
    {
        using var scratch = new Scratch();
        scratch.Write("town_Trips.tntp", "Origin 1\n2 : 10; 4 : 100; 5 : 3;\nOrigin 4\n1 : 2;");
        var round = StartCell(
            Preset.With("data.path", scratch.Write("Town_net.tntp", Network)).With("routing.max_slowdown", 0), "hybrid").Step();
        Assert.Equal((4, (10 * 1) + (100 * 7), 3 + 2), (round.Offered, round.Goal, round.Measure("unreachable_demand")));
    }

    [Fact]
    public void Missing_trips_unknown_nodes_and_another_number_of_devices_are_refused()
    {
        using var scratch = new Scratch();
        string Refusal(Scenario scenario) => Assert.Throws<InputException>(() => StartCell(scenario, "hybrid")).Message;
        var town = Preset.With("data.path", scratch.Write("town_net.tntp", Network));
        Assert.Contains("there is no town_trips.tntp", Refusal(town), StringComparison.Ordinal);
        Assert.Contains("t:2: the trip names node 9", Refusal(town.With("data.trips", scratch.Write("t", "Origin 1\n9 : 1;"))),
            StringComparison.Ordinal);
        Assert.Contains("3480 links", Refusal(Preset.With("devices", 100)), StringComparison.Ordinal);
    }

    /// <summary>The totals at free flow are from a separate search in Python.</summary>
    [DataTheory("roads")]
    [InlineData("Braess", 5, 60.0)]
    [InlineData("SiouxFalls", 76, 3_176_000.0)]
    [InlineData("Anaheim", 914, 1_248_129.4349)]
    [InlineData("ChicagoSketch", 2_950, 16_049_642.6987)]
    public void Real_networks_give_their_free_flow_totals(string name, int links, double total)
    {
        var round = StartCell(
            Preset.With("data.path", RealData.PathOf($"roads/{name}_net.tntp")).With("routing.max_slowdown", 0), "hybrid").Step();
        Assert.Equal((links, 0), (round.Offered, round.Measure("unreachable_demand")));
        Assert.Equal(total, round.Goal, 1e-3);
    }

    /// <summary>The shares are those of a separate trial on three seeds, to two digits.</summary>
    [LongTheory]
    [InlineData("channel", 0.92)]
    [InlineData("utility", 0.80)]
    [InlineData("hybrid", 0.78)]
    [InlineData("unlimited", 0.71)]
    public void The_preset_agrees_with_the_reference_trial(string policy, double share) =>
        Assert.Equal(
            share, Enumerable.Range(101, 10).Average(seed => Share(Preset.With("seed", seed).With("rounds", 10), policy)), 0.02);

    private double Share(Scenario scenario, string policy) =>
        StartCell(scenario, policy).RunToEnd().Average(round => round.Measure("time_share"));
}
