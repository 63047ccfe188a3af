using System.Globalization;
using ActorCps.Data;
using ActorCps.Experiments;
using ActorCps.TestKit;
using MathNet.Numerics.Statistics;

namespace ActorCps.Applications.Tests;

public sealed class AdmmCellTests : CellTestKit
{
    private static readonly AdmmApplication Admm = new();

    private static readonly Scenario Small =
        Admm.Miniature.Aggregate(new Scenario("admm"), (scenario, entry) => scenario.With(entry.Key, entry.Value)).With("rounds", 4000);

    private static readonly Scenario ToTheEnd = Small.With("admm.primal_tolerance", 2e-4).With("admm.dual_tolerance", 1e-4);

    [Fact]
    public void It_keeps_the_contract() => Conformance.Check(Admm);

    [Theory]
    [InlineData("unlimited")]
    [InlineData("hybrid")]
    [InlineData("adaptive")]
    [InlineData("hybrid:primal")]
    [InlineData("hybrid:float16")]
    [InlineData("hybrid:int4")]
    public Task The_estimate_tends_to_the_centralised_lasso(string policy) => AssertReachesOptimum(ToTheEnd, policy);

    [Fact]
    public Task Top_k_alone_gets_there_too_but_slowly() => AssertReachesOptimum(Small, "hybrid:top-k");

    [Theory]
    [InlineData("broadcast", "hybrid")]
    [InlineData("report", "hybrid")]
    [InlineData("grant", "hybrid")]
    [InlineData("upload", "hybrid")]
    [InlineData("ack", "hybrid")]
    [InlineData("all", "hybrid")]
    [InlineData("all", "adaptive")]
    public Task Losing_three_messages_in_ten_leads_to_the_same_optimum(string message, string policy) =>
        AssertReachesOptimum(ToTheEnd.WithFault(new Fault("loss").With("message", message).With("probability", 0.3)), policy);

    [Theory]
    [InlineData("hybrid")]
    [InlineData("hybrid:int8")]
    [InlineData("adaptive")]
    public Task Crashes_without_state_and_corrupt_values_leave_no_lasting_error(string policy) => AssertReachesOptimum(
        ToTheEnd
            .WithFault(new Fault("loss").With("message", "ack").With("probability", 0.5).With("rounds", "1-40"))
            .WithFault(new Fault("crash").With("keep_state", false).With("probability", 0.1).With("rounds", "5-40"))
            .WithFault(new Fault("corrupt").With("mode", "flip").With("scale", 3).With("probability", 0.2).With("rounds", "5-40")),
        policy);

    [Fact]
    public void Losing_every_upload_leaves_the_estimate_at_zero()
    {
        var reports = StartCell(Small.With("rounds", 10).WithFault(new Fault("loss").With("message", "upload")), "hybrid").RunToEnd();
        Assert.All(reports, report => Assert.Equal(1, report.Goal));
        Assert.Contains(reports, report => report.Granted > 0);
    }

    [Theory]
    [InlineData("admm.primal_tolerance", "theta_change")]
    [InlineData("admm.dual_tolerance", "lambda_change")]
    public void A_run_stops_in_the_first_round_under_its_tolerance(string key, string measure)
    {
        var changes = StartCell(Small.With(key, 0.01), "unlimited").RunToEnd().Select(report => report.Measure(measure)).ToList();
        Assert.Equal(changes.Count - 1, changes.FindIndex(change => change < 0.01));
    }

    // The mean and deviation, over 10 seeds, of an independent implementation in NumPy.
    [LongTheory]
    [InlineData("channel", 72.2, 9.7)]
    [InlineData("utility", 83.3, 4.1)]
    [InlineData("hybrid", 72.4, 5.0)]
    [InlineData("unlimited", 33.7, 1.3)]
    public void The_preset_agrees_with_the_reference(string policy, double mean, double deviation)
    {
        var rounds = RoundsToTarget(policy);
        Assert.Equal(mean, rounds.Mean(), 3 * Math.Sqrt(((deviation * deviation) + rounds.Variance()) / 10));
    }

    [LongFact]
    public void Adaptive_closes_four_fifths_of_the_way_from_hybrid_to_unlimited()
    {
        var (hybrid, unlimited) = (RoundsToTarget("hybrid").Mean(), RoundsToTarget("unlimited").Mean());
        Assert.InRange((hybrid - RoundsToTarget("adaptive").Mean()) / (hybrid - unlimited), 0.8, 1.1);
    }

    private static async Task AssertReachesOptimum(Scenario scenario, string policy)
    {
        using var scratch = new Scratch();
        await Experiment.RunAsync(scenario.With("policies", policy), new RunOptions { Folder = scratch["run"] });
        var rows = File.ReadAllLines(Directory.GetFiles(scratch["run/artifacts"]).Single()).Select(line => line.Split(',')).ToArray();
        float[] estimate = [.. Enumerable.Range(0, rows.Length).SelectMany(i =>
            rows.Select(row => float.Parse(row[i], CultureInfo.InvariantCulture)))];

        var context = new RunContext(SettingValues.Empty, Admm.Miniature, seed: 1, new DataFiles());
        var parts = Enumerable.Range(0, context.Devices).Select(new Identification(context).Observe).ToArray();
        var pooled = new Observations(rows.Length, parts.Sum(part => part.Samples), [.. parts.SelectMany(part => part.X)],
            [.. parts.SelectMany(part => part.Y)]);
        var optimum = PlainLasso.Solve(pooled, sparsity: 0.1 * context.Devices);

        // The optimum is some 5% from the true matrix, so this tells the two apart.
        Assert.InRange(PlainLasso.Distance(estimate, optimum) / PlainLasso.Norm(optimum), 0, 2e-4);
    }

    private double[] RoundsToTarget(string policy) => [.. Enumerable.Range(101, 10).Select(seed =>
        StartCell(new Scenario("admm").With("seed", seed), policy).RunToEnd().First(report => report.Goal <= 1e-3).Round)];
}
