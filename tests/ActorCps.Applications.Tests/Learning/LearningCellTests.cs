using ActorCps.TestKit;
using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class LearningCellTests : CellTestKit
{
    public static TheoryData<string> Both => ["edge-learning", "federated"];

    [Theory]
    [InlineData("edge-learning", "reported")]
    [InlineData("edge-learning", "expected")]
    [InlineData("federated", "reported")]
    [InlineData("federated", "expected")]
    public void It_conforms_under_random_faults(string name, string flow) => Conformance.Check(
        Named(name),
        new Scenario(name).With("training.utilities", flow).With("training.optimiser", flow == "expected" ? "adam" : "momentum"));

    [Theory]
    [InlineData("edge-learning", "reported", "hybrid")]
    [InlineData("edge-learning", "expected", "adaptive")]
    [InlineData("federated", "reported", "hybrid:top-k")]
    [InlineData("federated", "expected", "hybrid")]
    [InlineData("federated", "expected", "adaptive")]
    public void It_learns_far_beyond_chance_and_hears_every_device(string name, string flow, string policy)
    {
        var rounds = StartCell(Small(name).With("training.utilities", flow).With("rounds", 60), policy).RunToEnd();
        Assert.InRange(rounds[^1].Goal, 0.5, 1);
        Assert.Equal(5, rounds.SelectMany(Deliveries).DistinctBy(offer => offer.Device).Count());
    }

    [Fact]
    public void Unlimited_federated_learning_is_gradient_descent_on_the_same_batches()
    {
        var problem = Problem(Context(Federated));
        int[] sizes = [64, 16, 10];
        var weights = Array.ConvertAll(Floats(problem.CreateModel(new("momentum", 0.1, 0.9)).ToBytes()), weight => (double)weight);
        var (velocity, test) = (new double[weights.Length], problem.Data.Test);
        foreach (var report in StartCell(Small("federated").With("rounds", 8), "unlimited").RunToEnd())
        {
            velocity = Array.ConvertAll(velocity, value => 0.9 * value);
            for (var device = 0; device < 5; device++)
            {
                var (own, sum) = (problem.SamplesOf(device), new double[weights.Length]);
                Array.ForEach(LocalTrainer.DrawBatch(problem, device, report.Round), row =>
                    Loss(sizes, weights, Pixels(own, row), own.Labels[row], sum));
                velocity = [.. velocity.Zip(sum, (old, part) => old + (part / 32 * own.Count / 400))];
            }

            weights = [.. weights.Zip(velocity, (weight, step) => weight - (0.1 * step))];
            Assert.Equal(test.Labels.Select((label, row) => Loss(sizes, weights, Pixels(test, row), label)).Average(),
                report.Measure("test_loss"), 1e-5);
        }
    }

    [Theory]
    [MemberData(nameof(Both))]
    public void Losing_every_upload_leaves_the_model_unchanged(string name)
    {
        var problem = Problem(Context(Named(name)));
        var untrained = problem.CreateModel(new("momentum", 0.1, 0.9)).Evaluate(SparseSamples.Of(problem.TestSamples()));
        var rounds =
            StartCell(Small(name).With("rounds", 5).WithFault(new Fault("loss").With("message", "upload")), "hybrid").RunToEnd();
        Assert.Contains(rounds, round => round.Granted > 0);
        Assert.All(rounds, round => Assert.Equal(untrained, (round.Goal, round.Measure("test_loss"))));
    }

    [Fact]
    public void Momentum_does_not_carry_the_model_on_through_a_round_in_which_nothing_arrives()
    {
        var scenario = Small("federated").With("rounds", 5).WithFault(new Fault("loss").With("message", "upload").With("rounds", "4"));
        var losses = StartCell(scenario, "unlimited").RunToEnd().Select(round => round.Measure("test_loss")).ToArray();
        Assert.Equal(losses[2], losses[3]);
        Assert.Equal(4, losses.Distinct().Count());
    }

    [Fact]
    public void Every_sample_arrives_exactly_once_through_loss_duplicates_and_crashes()
    {
        var scenario = Small("edge-learning").With("data.samples", 100).With("rounds", 80)
            .WithFault(new Fault("loss").With("message", "all").With("probability", 0.15))
            .WithFault(new Fault("duplicate").With("probability", 0.5))
            .WithFault(new Fault("crash").With("rounds", "4-5").With("keep_state", false));
        var rounds = StartCell(scenario, "channel").RunToEnd();
        var arrived = rounds.SelectMany(Deliveries).Select(offer => (offer.Device, offer.Item)).ToArray();
        Assert.Equal((100, 100, 100.0), (arrived.Length, arrived.Distinct().Count(), rounds[^1].Measure("samples")));
    }

    [Theory]
    [MemberData(nameof(Both))]
    public void A_rate_that_is_far_too_high_ends_the_run_as_diverged(string name)
    {
        var rounds = StartCell(Small(name).With("training.rate", 1e6), "hybrid").RunToEnd();
        Assert.Equal(double.NaN, rounds[^1].Goal);
        Assert.InRange(rounds.Count, 1, 5);
    }

    [Theory]
    [InlineData("median")]
    [InlineData("trimmed-mean")]
    public void A_robust_aggregate_learns_beside_a_device_that_wrecks_the_mean(string aggregate)
    {
        var attacked = Small("federated").With("rounds", 60).With("partition.kind", "even")
            .WithFault(new Fault("corrupt").With("devices", "4").With("mode", "flip").With("scale", 10));
        Assert.False(StartCell(attacked, "unlimited").RunToEnd()[^1].Goal > 0.3);
        Assert.InRange(StartCell(attacked.With("defence.aggregate", aggregate), "unlimited").RunToEnd()[^1].Goal, 0.5, 1);
    }

    [Theory]
    [MemberData(nameof(Both))]
    public void The_defence_against_liars_costs_honest_devices_nothing(string name)
    {
        var scenario = Small(name).With("rounds", 10);
        Assert.Equal(
            StartCell(scenario, "hybrid").RunToEnd()[^1].Fingerprint,
            StartCell(scenario.With("defence.discount_liars", true), "hybrid").RunToEnd()[^1].Fingerprint);
    }

    [Fact]
    public void A_model_of_twenty_megabytes_takes_its_steps()
    {
        var scenario = Small("federated").With("devices", 2).With("rounds", 2).With("model.hidden", new[] { 2200, 2200 })
            .With("training.batch", 4).With("data.test_samples", 10).With("training.rate", 0.01);
        var rounds = StartCell(scenario, "unlimited").RunToEnd();
        Assert.All(rounds, round => Assert.Equal(2, Deliveries(round).Count(offer => offer.Bits > 8 * 20_000_000)));
        Assert.NotEqual(rounds[0].Measure("test_loss"), rounds[1].Measure("test_loss"));
        Assert.InRange(rounds[1].Goal, 0, 1);
    }

    private static Scenario Small(string name) =>
        Named(name).Miniature.Aggregate(
            new Scenario(name).With("seed", 7), (scenario, change) => scenario.With(change.Key, change.Value));

    private static IEnumerable<PricedOffer> Deliveries(RoundReport round) =>
        round.Offers.Where(record => record.Outcome == Outcome.Delivered).Select(record => record.Offer);
}
