namespace ActorCps.Experiments.Tests;

public sealed class ComparisonTests
{
    private static readonly Goal Cost = new("cost", "$", LowerIsBetter: true);
    private static readonly Goal Accuracy = new("accuracy", "", LowerIsBetter: false) { Converges = true };

    [Fact]
    public void Pairing_finds_a_small_lead_among_seeds_that_differ_widely()
    {
        var verdict = Verdict.Of(new(Summary(Cost, Runs("a", 101, 202, 303), Runs("b", 100, 200.5, 301.5))));

        Assert.StartsWith("b wins", verdict.Headline);
        Assert.Contains("better on 3 of 3 seeds", verdict.Findings[0]);
    }

    [Fact]
    public void A_lead_within_chance_is_not_a_win() => Assert.Equal(
        "No clear winner: b has the lowest mean cost, but a may be as good.",
        Verdict.Of(new(Summary(Cost, Runs("a", 10, 12, 11), Runs("b", 11, 9, 10), Runs("c", 50, 51, 52)))).Headline);

    [Fact]
    public void One_seed_is_labelled_as_one_seed()
    {
        var text = new Comparison(Summary(Cost, Runs("a", 200), Runs("b", 110))).ToText(80);

        Assert.Contains("On one seed, b has the lowest mean cost, $110.", text);
        Assert.Contains("b is 45.0% below a.", text);
        Assert.DoesNotContain("±", text);
        Assert.DoesNotContain("wins", text);
    }

    [Theory]
    [InlineData(1720.3, 3.1241, "1,720.300", "3.124")]
    [InlineData(1720, 3, "1,720", "3")]
    [InlineData(0.5, 0.25, "0.50", "0.25")]
    [InlineData(1720, 0.12345, "1,720.000", "0.123")]
    [InlineData(1720, 0.00003124, "1.720e3", "3.124e-5")]
    [InlineData(2e-9, 0, "2.000e-9", "0.000e0")]
    [InlineData(3e12, 5, "3.000e12", "5.000e0")]
    public void A_column_has_one_precision(double a, double b, string first, string second) =>
        Assert.Equal([first, second], ComparisonTable.Outcome(new(Summary(Cost, Runs("a", a), Runs("b", b)))).Columns[1][1..]);

    /// <summary>For two seeds the half-width is 12.706 times half their distance.</summary>
    [Fact]
    public void The_narrowest_interval_sets_the_precision_of_its_column() => Assert.Equal(
        ["110.0 ± 127.1", "3.1 ± 1.3", "7.0 ± 0.0"],
        ComparisonTable.Outcome(new(Summary(Cost, Runs("a", 100, 120), Runs("b", 3, 3.2), Runs("c", 7, 7)))).Columns[1][1..]);

    [Theory]
    [InlineData("$", 1976, "$1,976")]
    [InlineData("€", -5, "-€5")]
    [InlineData("kW", 12, "12 kW")]
    [InlineData("", 12, "12")]
    public void A_currency_goes_before_its_figure_and_any_other_unit_after(string unit, double value, string expected)
    {
        var verdict = Verdict.Of(new(Summary(Cost with { Unit = unit }, Runs("a", value)) with { Targets = [value] }));

        Assert.EndsWith($"mean cost of {expected}.", verdict.Headline);
        Assert.Equal($"No contender reaches cost {expected}.", verdict.Findings[0]);
    }

    [Fact]
    public void The_verdict_names_the_first_policy_and_the_closest_rival_wherever_it_stands()
    {
        var verdict = Verdict.Of(new(Summary(Cost, Runs("a", 200), Runs("b", 400), Runs("c", 125), Runs("d", 100))));

        Assert.Equal(["d is 50.0% below a.", "d is 20.0% below c."], verdict.Findings);
    }

    [Fact]
    public void Equal_policies_tie() =>
        Assert.StartsWith("a and b tie", Verdict.Of(new(Summary(Cost, Runs("a", 1, 2), Runs("b", 1, 2)))).Headline);

    [Fact]
    public void A_bound_never_wins()
    {
        RunSummary[] bound = [.. Runs("unlimited", 1, 1).Select(run => run with { Bound = true })];

        Assert.Equal("b", new Comparison(Summary(Cost, bound, Runs("a", 9, 9), Runs("b", 5, 5))).OnGoal.Leader!.Name);
        Assert.Null(new Comparison(Summary(Cost, bound)).OnGoal.Leader);
        Assert.Contains("unlimited (bound)", new Comparison(Summary(Cost, bound)).ToText(80));
    }

    [Fact]
    public void A_converging_goal_is_judged_by_its_last_value_and_may_be_higher_is_better()
    {
        RunSummary[] late = [.. Runs("late", 0.9, 0.9).Select(run => run with { GoalMean = 0.1 })];

        var contest = new Comparison(Summary(Accuracy, Runs("early", 0.75, 0.75), late)).OnGoal;

        Assert.Equal("late", contest.Leader!.Name);
        Assert.Equal(0.2, contest.Margins[0].Share!.Mean, 1e-12);
    }

    [Fact]
    public void A_policy_that_diverged_once_has_no_mean_and_cannot_win()
    {
        var summary = Summary(Cost, Runs("wild", 1, null, 1), Runs("a", 5, 6, 7), Runs("b", 8, 9, 10));

        Assert.Equal("a", new Comparison(summary).OnGoal.Leader!.Name);
        Assert.Contains("diverged in 1 of 3", new Comparison(summary).ToText(80));
    }

    [Theory]
    [InlineData(10, 20, 30, "20 ± 25")]
    [InlineData(10, null, 30, "never in 1 of 3; median 30")]
    [InlineData(null, null, 30, "never in 2 of 3")]
    [InlineData(null, null, null, "never")]
    public void Runs_that_miss_a_target_are_neither_dropped_nor_averaged_in(int? a, int? b, int? c, string expected)
    {
        RunSummary[] runs = [.. Runs("p", 1, 1, 1).Zip([a, b, c], (run, round) => run with { RoundsToTarget = [round] })];

        var table = ComparisonTable.Outcome(new(Summary(Accuracy, runs) with { Targets = [0.9] }));

        Assert.Equal(["rounds to 0.9", expected], table.Columns[2]);
    }

    [Fact]
    public void An_unfinished_experiment_compares_only_the_seeds_that_all_policies_have()
    {
        var comparison = new Comparison(Summary(Cost, Runs("a", 5, 5, 500), Runs("b", 6, 6)));

        Assert.Equal((2, "a"), (comparison.Seeds, comparison.OnGoal.Leader!.Name));
    }

    [Fact]
    public void The_goal_without_faults_stands_beside_the_goal()
    {
        RunSummary[] runs = [.. Runs("a", 15, 25).Zip(Runs("a", 10, 20), (run, twin) => run with { WithoutFaults = twin })];

        var columns = ComparisonTable.Outcome(new(Summary(Cost, runs))).Columns;

        Assert.Equal(["without faults", "15 ± 64"], columns[2]);
        Assert.Equal(["change from faults", "+5 ± 0"], columns[3]);
    }

    [Fact]
    public void A_wide_table_fits_80_columns_and_loses_no_cell()
    {
        RunSummary[] Wide(string name, double goal) =>
            [.. Runs(name, goal, goal + 1000).Select(run => run with { RoundsToTarget = [7, 31 + run.Seed, null], WithoutFaults = run })];
        var summary = Summary(Cost, Wide("proportional-fair:int4", 1e6), Wide("hybrid", 2e6)) with { Targets = [3e6, 2e6, 1] };

        var text = new Comparison(summary).ToText(80);

        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.All(ComparisonTable.Outcome(new(summary)).Columns.SelectMany(cells => cells), cell => Assert.Contains(cell, text));
    }

    private static RunSummary[] Runs(string policy, params double?[] goals) =>
    [
        .. goals.Select((goal, seed) =>
            new RunSummary { Policy = policy, Seed = seed, Rounds = 40, Fingerprint = "", GoalMean = goal, GoalFinal = goal }),
    ];

    private static ExperimentSummary Summary(Goal goal, params RunSummary[][] policies) => new()
    {
        Version = "0",
        Application = "test",
        Goal = goal,
        Devices = 2,
        Runs = [.. policies.SelectMany(runs => runs).OrderBy(run => run.Seed)],
    };
}
