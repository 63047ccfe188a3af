namespace ActorCps.Experiments.Tests;

/// <summary>The figures of runs that can be worked out by hand. The gauge's three devices offer utilities of 1, 2 and 3.</summary>
public sealed class RunFiguresTests
{
    [Fact]
    public async Task The_mean_age_is_over_all_rounds()
    {
        var options = new RunOptions { Applications = [new Gauge()], Policies = [new Idle("idle")] };

        var summary = await Experiment.RunAsync(new Scenario("gauge").With("policies", "idle"), options);

        Assert.Equal((1 + 2 + 3 + 4) / 4.0, summary.Runs.Single().AgeMean);
    }

    [Theory]
    [InlineData(true, new[] { 9.0, 5, 1 })]
    [InlineData(false, new[] { 1.0, 5, 9 })]
    public void A_target_is_reached_in_the_first_round_that_meets_it_exactly(bool lowerIsBetter, double[] goals)
    {
        var catalog = RunOptions.BuiltInCatalog.With(new Gauge(lowerIsBetter: lowerIsBetter), "");
        var plan = new RunPlan(new Scenario("gauge").With("targets", 5), catalog, new Data.DataFiles(), "hybrid", 1);
        var totals = new RunTotals(RunHeading.Of(plan));

        foreach (var (i, goal) in goals.Index())
        {
            totals.Add(new RoundReport { Round = i + 1, Result = new(goal), Uplink = new() { BlocksUsed = 10 + i, EnergyJ = 0.25 } });
        }

        Assert.Equal([2], totals.Summarise().RoundsToTarget);
        Assert.Equal([new TargetCost(2 * plan.Context.Get(RadioKeys.Interval), 21, 0.5)], totals.Summarise().CostToTarget);
    }

    [Fact]
    public async Task A_lost_upload_counts_as_granted_and_not_as_delivered()
    {
        using var scratch = new Scratch();
        var scenario = new Scenario("gauge").With("policies", "hybrid").With("radio.channel", "constant")
            .WithFault(new Fault("loss").With("message", "upload").With("devices", 2));

        await Experiment.RunAsync(scenario, new RunOptions { Folder = scratch.Root, Applications = [new Gauge()] });

        using var rows = new ResultRows(scratch.Root, RunFiles.Rounds);
        Assert.True(rows.Read());
        string[] columns = ["granted", "utility_granted", "utility_bound", "delivered", "utility", "bits", "starved", "faults"];
        Assert.Equal([3, 6, 6, 2, 3, 16, 1, 1], columns.Select(name => rows.Number(rows.Column(name))));
    }
}
