using ActorCps.Data;
using ActorCps.Experiments;
using ActorCps.TestKit;

namespace ActorCps.Applications.Tests;

/// <summary>
/// An operator is given another world to score by, in which all that is hidden from it differs, now and in the future. The same
/// uploads arrive. On the expected flow its offers and its grants must then be the same, although its goal is not.
/// </summary>
public sealed class NoPeekingTests : CellTestKit
{
    private const int Rounds = 12;
    private const int Meters = 30;

    private static readonly string[] WithExpectedFlow =
        ["demand-response", "routing", "edge-learning", "federated", "fedavg", "control", "pendulums"];

    private readonly Scratch scratch = new();

    public static IEnumerable<object[]> Cases =>
        from application in WithExpectedFlow
        from forecast in application == "demand-response" ? new[] { "history", "recent" } : [""]
        from policy in new[] { "hybrid", "adaptive" }
        select new object[] { application, forecast, policy };

    [Theory]
    [MemberData(nameof(Cases))]
    public void What_was_not_delivered_changes_no_grant(string application, string forecast, string policy)
    {
        var scenario = World(application, forecast, world: 1);
        var inner = BuiltInApplications.All.Single(known => known.Name == application);
        var other = Plan(World(application, forecast, world: 2), policy);
        Register(new InAnotherWorld(inner, application == "routing" ? () => RouterInOtherTraffic(other.Context) : OperatorOf(other)));

        var own = StartCell(scenario, policy).RunToEnd();
        var mixed = StartCell(scenario.With("application", InAnotherWorld.Title), policy).RunToEnd();

        Assert.Contains(own, round => round.Delivered > 0 && round.Granted < round.Offered);
        Assert.Equal(own.SelectMany(round => round.Offers), mixed.SelectMany(round => round.Offers));
        Assert.NotEqual(own.Select(round => round.Goal), mixed.Select(round => round.Goal));
    }

    [Fact]
    public void The_other_applications_have_no_expected_flow() => Assert.All(
        BuiltInApplications.All.ExceptBy(WithExpectedFlow, application => application.Name),
        application =>
        {
            Assert.Equal(UtilityFlow.Reported, Plan(Miniature(application.Name), "hybrid").Workload.Flow);
            Assert.DoesNotContain(application.Settings, setting => setting.Key.EndsWith(".utilities", StringComparison.Ordinal));
        });

    [Fact]
    public void A_meters_reading_bears_on_the_forecast_from_the_round_after_it_was_delivered()
    {
        const int Changed = 3;
        var scenario = World("demand-response", "recent", world: 1);
        var before = StartCell(scenario, "hybrid").RunToEnd();
        bool WasDelivered(int meter) => before[Changed - 1].Offers[meter].Outcome == Outcome.Delivered;
        int FirstRoundThatDiffers(Func<int, bool> isChanged)
        {
            var path = MeterFile((meter, round) => round == Changed && isChanged(meter) ? 2 : 1);
            var after = StartCell(scenario.With("data.path", path), "hybrid").RunToEnd();
            return before.Zip(after).FirstOrDefault(pair => !pair.First.Offers.SequenceEqual(pair.Second.Offers)).First?.Round ?? 0;
        }

        Assert.Equal(0, FirstRoundThatDiffers(meter => !WasDelivered(meter)));
        Assert.Equal(Changed + 1, FirstRoundThatDiffers(WasDelivered));
    }

    protected override void Dispose(bool disposing)
    {
        scratch.Dispose();
        base.Dispose(disposing);
    }

    private static Scenario Miniature(string application) =>
        ChaosSearch.Miniature(new Scenario(application), RunOptions.BuiltInCatalog).With("rounds", Rounds);

    private static RunPlan Plan(Scenario scenario, string policy) =>
        new(scenario, RunOptions.BuiltInCatalog, new DataFiles(), policy, seed: 1);

    private static Func<OperatorSide>? OperatorOf(RunPlan other) => other.Workload.Actuation is null ? other.Workload.CreateOperator : null;

    /// <summary>The links' ranges are public, and their times are not.</summary>
    private static RoutingOperator RouterInOtherTraffic(RunContext context)
    {
        var city = GridCity.Draw(context);
        var slowdown = context.Get(RoutingKeys.Slowdown);
        var traffic = new Traffic(city.Roads, slowdown, new RandomSource(2));
        new Traffic(city.Roads, slowdown, context.Random).Worst.CopyTo(traffic.Worst, 0);
        var forecast = new RouteForecast(city, traffic, context.Get(RoutingKeys.ForecastSteps), context.Random);
        return new(city, traffic, 8L * context.Get(RoutingKeys.ReadingBytes), forecast);
    }

    private Scenario World(string application, string forecast, int world) => application switch
    {
        "demand-response" => new Scenario(application).With(
            [("data.path", MeterFile((_, round) => round > 0 ? world : 1)), ("demand.forecast", forecast), ("radio.interval_s", 0.001)]),
        "edge-learning" or "federated" => new Scenario(application).With(
        [
            ("data.path", SampleFile(world)), ("devices", 10), ("rounds", Rounds), ("model.hidden", new[] { 4 }), ("training.batch", 8),
            ("training.utilities", "expected"), ("radio.interval_s", 0.0005),
        ]),
        "fedavg" => new Scenario(application).With(
            [("data.path", SampleFile(world)), ("devices", 20), ("rounds", Rounds), ("model.hidden", new[] { 4 })]),
        _ => Miniature(application),
    };

    /// <summary>The first half of the readings is the history, with rounds up to 0.</summary>
    private string MeterFile(Func<int, int, int> worldOf)
    {
        string Row(int meter) => $"m{meter}," + string.Join(',', Enumerable.Range(1 - Rounds, 2 * Rounds).Select(round =>
        {
            // Loads persist, so that a reading says something of the next.
            var level = new RandomSource(worldOf(meter, round)).At(meter, (round + Rounds) / 4).Uniform(1, 10);
            return (int)(10 * level);
        }));

        var header = "VID," + string.Join(',', Enumerable.Range(1, 2 * Rounds).Select(reading => $"V{reading}"));
        return scratch.Write($"{Guid.NewGuid()}.csv", string.Join('\n', Enumerable.Range(0, Meters).Select(Row).Prepend(header)));
    }

    private string SampleFile(int world)
    {
        var random = new Random(world);
        var rows = Enumerable.Range(0, 500).Select(row => $"{random.Next(100)}.5,{random.Next(100)}.5,{random.Next(100)}.5,{row % 2}");
        return scratch.Write($"{Guid.NewGuid()}.csv", string.Join('\n', rows.Prepend("a,b,c,label")));
    }

    /// <summary>An application's devices, under the operator of another world. A controller is told other effects instead.</summary>
    private sealed class InAnotherWorld(Application inner, Func<OperatorSide>? otherOperator) : Application(Title, "", inner.Goal)
    {
        public const string Title = "another-world";

        public override IReadOnlyList<Setting> Settings => inner.Settings;

        public override IReadOnlyList<(string Key, object Value)> Preset => inner.Preset;

        public override IReadOnlyList<string> Measures => inner.Measures;

        public override IReadOnlyList<string> Encodings => inner.Encodings;

        public override Workload Prepare(RunContext context)
        {
            var own = inner.Prepare(context);
            return otherOperator is null
                ? own.WithSides(own.CreateOperator, device => new OtherEffects(own.CreateDevice(device), device), audit: null)
                : own.WithSides(otherOperator, own.CreateDevice, audit: null);
        }
    }

    private sealed class OtherEffects(DeviceSide inner, int device) : DeviceSide
    {
        public override byte[] Upload(in UploadRequest request) => inner.Upload(request);

        public override void Settle(int item, bool accepted) => inner.Settle(item, accepted);

        public override Effect Act(int round, ReadOnlySpan<byte> command)
        {
            inner.Act(round, command);
            return new(Cost: device * round, Level: -device) { HasFailed = (device + round) % 3 == 0 };
        }
    }
}
