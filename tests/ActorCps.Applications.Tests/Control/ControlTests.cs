using System.Globalization;
using ActorCps.TestKit;

namespace ActorCps.Applications.Tests;

public sealed class ControlTests : CellTestKit
{
    private static readonly Scenario Preset = new("control");

    private static Scenario ThreePlants => Preset.With(
        [("data.path", RealData.PathOf("plants/three.json")), ("scheduler.max_grants", 1), ("radio.channel", "constant")]);

    [Fact]
    public void They_keep_the_contract()
    {
        Conformance.Check(new LinearControl());
        Conformance.Check(new Pendulums());
    }

    /// <summary>A timetable's cost is the least cost, and the mean of f at the ages through which its cycle takes each loop.</summary>
    [DataFact("plants")]
    public void The_waiting_costs_give_the_published_cost_of_each_timetable()
    {
        var path = RealData.PathOf("plants/three.json");
        var plants = PlantFile.Parse(File.ReadAllBytes(path), path).Plants;
        Assert.All(Timetables(), timetable =>
        {
            var cycle = timetable.Cycle;
            int Age(int loop, int turn) =>
                Enumerable.Range(0, cycle.Length).First(age => cycle[(turn - age + cycle.Length) % cycle.Length] == loop);
            var cost = plants.Select((plant, loop) =>
                plant.LeastCost + Enumerable.Range(0, cycle.Length).Average(turn => new WaitingCost(plant).At(Age(loop, turn))));

            // Seven agree to their last digit. The best is published as 380.499, and its exact mean is 380.494.
            Assert.Equal(timetable.Cost, cost.Sum(), 0.005);
        });
    }

    [LongFact("plants")]
    public void The_plants_incur_the_published_cost_of_each_timetable() =>
        Assert.All(Timetables(), timetable => AssertMean(
            timetable.Cost, Goals(ThreePlants.With("scheduler.timetable", timetable.Cycle).With("rounds", 100_000), "timetable")));

    [DataTheory("plants")]
    [InlineData("whittle")]
    [InlineData("adaptive")]
    public void Looking_ahead_finds_the_best_timetable(string policy)
    {
        var best = Timetables().MinBy(row => row.Cost).Cycle;
        var rounds = StartCell(ThreePlants.With("rounds", 100), policy).RunToEnd();
        var granted = rounds.Skip(50).Select(round => round.Offers.Single(offer => offer.Granted).Offer.Device).ToArray();

        Assert.Contains(
            Enumerable.Range(0, best.Length), shift => granted.Index().All(turn => turn.Item == best[(turn.Index + shift) % best.Length]));
    }

    /// <summary>
    /// If readings arrive with probability p, the mean prediction error is P = W/(1 − (1 − p)a²). The gap is then (1 − p)·P, and the
    /// cost S·W + G·(1 − p)·P, with G = (aS)²/(S + 1).
    /// </summary>
    [Theory]
    [InlineData(1.25, 0.8)]
    [InlineData(1.0, 0.3)]
    public void Under_random_loss_the_error_follows_the_formula(double a, double p)
    {
        var s = ((a * a) + Math.Sqrt(Math.Pow(a, 4) + 4)) / 2;
        var expected = s + (Math.Pow(a * s, 2) / (s + 1) * (1 - p) / (1 - ((1 - p) * a * a)));

        AssertMean(expected, Goals(Lossy(a, p).With("rounds", 850), "unlimited").Skip(50).Select(cost => cost / 400));
    }

    /// <summary>
    /// For a = 1.5 the critical rate is 1 − 1/a² = 0.56. The mean cost follows the recursion P' = (1 − p)·a²·P + W, which settles
    /// above that rate and grows by (1 − p)·a² a round below it. Few rounds and many loops are taken, since rare loops carry the mean.
    /// </summary>
    [LongTheory]
    [InlineData(0.75)]
    [InlineData(0.35)]
    public void A_loop_is_stable_above_the_critical_arrival_rate_and_not_below(double p)
    {
        var costs = Goals(Lossy(1.5, p).With("devices", 40_000).With("rounds", 8), "unlimited");

        // The gap's mean is (1 − p)·P, and the rest of the state's follows the closed loop.
        var s = (2.25 + Math.Sqrt((2.25 * 2.25) + 4)) / 2;
        var gain = 1.5 * s / (s + 1);
        var error = 1.0;
        var known = 0.0;
        foreach (var cost in costs)
        {
            known += p * error;
            var expected = ((1 + (gain * gain)) * known) + ((1 - p) * error);
            Assert.Equal(expected, cost / 40_000, 0.15 * expected);
            known *= Math.Pow(1.5 - gain, 2);
            error = ((1 - p) * 2.25 * error) + 1;
        }

        Assert.Equal(p < 1 - (1 / 2.25), costs[7] > 2 * costs[4]);
    }

    [Fact]
    public void A_loop_that_runs_away_ends_the_run_and_is_named()
    {
        var outage = new Fault("loss").With("message", "upload").With("probability", 1).With("devices", "3");
        var last = StartCell(Preset.With("devices", 4).WithFault(outage), "hybrid").RunToEnd()[^1];

        // Its cost grows by 1.5² a round, so it takes about log(1e12)/log(2.25) = 34 of them.
        Assert.InRange(last.Round, 28, 45);
        Assert.StartsWith($"loop 3 ran away in round {last.Round}.", last.Result.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_run_that_ends_while_a_loop_runs_away_says_so()
    {
        var outage = new Fault("loss").With("message", "upload").With("probability", 1).With("devices", "3");
        var last = StartCell(Preset.With("devices", 4).With("rounds", 26).WithFault(outage), "hybrid").RunToEnd()[^1];

        Assert.True(double.IsFinite(last.Goal));
        Assert.StartsWith("loop 3 is running away in round 26.", last.Result.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void The_cost_of_an_age_is_the_weighted_variance_of_the_gap()
    {
        // For a = 1, S is the golden ratio and G = S²/(S + 1) = 1. After h rounds without a reading the gap has the variance h.
        var silence = new Fault("loss").With("message", "upload").With("probability", 1).With("rounds", "2-");
        var scenario = Preset.With("devices", 4000).With("control.poles", 1).With("rounds", 4).WithFault(silence);
        var rounds = StartCell(scenario, "unlimited").RunToEnd();

        // The mean of n squared normal draws has a relative error of √(2/n).
        Assert.All(rounds.Index(), age =>
            Assert.Equal(age.Index, age.Item.Effects.Average(effect => effect.CostOfAge), 4 * Math.Sqrt(2.0 / 4000) * age.Index));
    }

    [Theory]
    [InlineData("hold")]
    [InlineData("zero")]
    public void An_actuator_without_a_command_holds_its_input_or_applies_none(string rule)
    {
        var cell = StartCell(Preset.With("devices", 1).With("control.on_lost_command", rule), "unlimited");
        static double SquaredInput(Effect effect) => effect.Cost - (effect.Level * effect.Level);

        var commanded = cell.Step().Effects[0];
        cell.Inject(new Fault("loss").With("message", "command").With("probability", 1));
        var round = cell.Step();

        Assert.Equal((true, false, 1), (commanded.WasCommanded, round.Effects[0].WasCommanded, round.Measure("commands_lost")));
        Assert.InRange(SquaredInput(commanded), 1e-6, 100);
        Assert.Equal(rule == "hold" ? SquaredInput(commanded) : 0, SquaredInput(round.Effects[0]), 1e-12);
    }

    [Fact]
    public void A_message_that_comes_twice_changes_no_cost()
    {
        var small = Preset.With([("devices", 12), ("rounds", 30), ("radio.interval_s", 0.001)]);
        var fault = new Fault("duplicate").With("message", "all").With("probability", 0.5);

        Assert.Equal(Goals(small, "adaptive"), Goals(small.WithFault(fault), "adaptive"));
    }

    [Fact]
    public void A_plant_goes_on_moving_while_its_device_is_down_and_through_a_loss_of_memory()
    {
        var walk = Preset.With([("devices", 1), ("rounds", 20), ("control.poles", new[] { 1.0 }), ("control.on_lost_command", "zero")]);
        var crash = new Fault("crash").With("probability", 1).With("keep_state", false);
        var levels = StartCell(walk.WithFault(crash), "hybrid").RunToEnd().Select(round => round.Effects[0].Level);

        var sum = 0.0;
        Assert.Equal(Enumerable.Range(1, 20).Select(round => sum += new RandomSource(1).For("plant").At(0, round).Normal()), levels);
    }

    [Fact]
    public void Pendulums_fall_without_readings_and_stand_with_them()
    {
        var few = new Scenario("pendulums").With("devices", 10).With("rounds", 400);
        var unheard = StartCell(few.With("radio.blocks_per_slot", 0), "hybrid").RunToEnd()[^1];

        Assert.Equal((10, 10 * 1000), (unheard.Measure("fallen"), unheard.Goal));
        Assert.Equal(0, StartCell(few, "adaptive").RunToEnd()[^1].Measure("fallen"));
    }

    /// <summary>The costs are those of a NumPy model of the preset, over 10 seeds. Under adaptive they are a proven bound.</summary>
    [LongTheory]
    [InlineData("expected", "oldest-first", 63_900)]
    [InlineData("expected", "utility", 5_702)]
    [InlineData("expected", "hybrid", 3_288)]
    [InlineData("expected", "whittle", 3_213)]
    [InlineData("expected", "adaptive", 2_956)]
    [InlineData("expected", "unlimited", 762)]
    [InlineData("reported", "utility", 1_947)]
    [InlineData("reported", "hybrid", 1_539)]
    [InlineData("reported", "adaptive", 1_507)]
    public void The_preset_agrees_with_the_reference(string flow, string policy, double cost) => Assert.Equal(
        cost,
        Enumerable.Range(101, 10).Average(seed => Goals(Preset.With("control.utilities", flow).With("seed", seed), policy).Average()),
        0.02 * cost);

    [Theory]
    [InlineData("expected", 2_956)]
    [InlineData("reported", 1_507)]
    public void Adaptive_comes_near_the_bound_on_one_seed(string flow, double bound) =>
        Assert.Equal(bound, Goals(Preset.With("control.utilities", flow), "adaptive").Average(), 0.03 * bound);

    private static Scenario Lossy(double a, double p) => Preset.With("control.poles", new[] { a })
        .WithFault(new Fault("loss").With("message", "upload").With("probability", 1 - p));

    private static (int[] Cycle, double Cost)[] Timetables() =>
    [
        .. File.ReadLines(RealData.PathOf("plants/timetables.csv")).Skip(1).Select(line => line.Split(','))
            .Select(row => (Array.ConvertAll(row[0].Split(' '), int.Parse), double.Parse(row[1], CultureInfo.InvariantCulture))),
    ];

    /// <summary>Within 4 standard errors, by the means of 40 batches of rounds.</summary>
    private static void AssertMean(double expected, IEnumerable<double> series)
    {
        const int Batches = 40;
        var values = series.ToArray();
        var means = values.Chunk(values.Length / Batches).Take(Batches).Select(batch => batch.Average()).ToArray();
        var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(means) / Math.Sqrt(Batches);
        Assert.Equal(expected, means.Average(), 4 * error);
        Assert.InRange(error, 0, 0.025 * expected);
    }

    private double[] Goals(Scenario scenario, string policy)
    {
        var cell = StartCell(scenario, policy);
        cell.TracesOffers = false;
        return [.. cell.RunToEnd().Select(round => round.Goal)];
    }
}
