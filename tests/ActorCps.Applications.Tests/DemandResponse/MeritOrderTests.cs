using ActorCps.Data;
using Google.OrTools.LinearSolver;

namespace ActorCps.Applications.Tests;

public class MeritOrderTests
{
    [Fact]
    public void The_merit_order_is_the_linear_programmes_optimum() => Seeded.Check(200, random =>
    {
        var (market, loads, floors) = Draw(random);
        var known = floors.Select((floor, device) => random.Next(2) == 0 ? floor : loads.Kw(device, 1)).ToArray();
        using var solver = Solver.CreateSolver("GLOP");
        var balance = solver.MakeConstraint(market.TargetKw, market.TargetKw);
        foreach (var (price, kw) in market.Prices.Zip(known).Append((market.ShortfallPrice, double.PositiveInfinity)))
        {
            var shed = solver.MakeNumVar(0, kw, "");
            balance.SetCoefficient(shed, 1);
            solver.Objective().SetCoefficient(shed, price);
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        Assert.Equal(solver.Objective().Value(), Cost(market, loads, known.Index()), 1e-7);
    });

    [Fact]
    public void The_fast_saving_equals_solving_again_with_one_device_known() => Seeded.Check(40, random =>
    {
        const int Points = 1_000;
        var (market, loads, floors) = Draw(random);
        var savings = Displacement.ExpectedSavings(market, loads, floors);
        Assert.All(Enumerable.Range(0, floors.Length), device =>
        {
            var (floor, _, peak) = loads.History(device);
            var mean = Enumerable.Range(0, Points)
                .Average(point => PlainCost(market, floors, device, floor + ((peak - floor) * (point + 0.5) / Points)));
            Assert.Equal(PlainCost(market, floors, device, floor) - mean, savings[device], 2e-4);
        });
    });

    [Fact]
    public void On_meters_it_equals_solving_again_for_each_past_reading() => Seeded.Check(100, random =>
    {
        var meters = Enumerable.Range(0, random.Next(1, 10)).Select(_ => random.GetItems([-1, 0, 1, 2, 3, 5, 9], 6)).ToArray();
        var text =
            "meter,1,2,3,4,5,6\n" + string.Concat(meters.Select((readings, meter) => $"{meter},{string.Join(',', readings)}\n"));
        using var scratch = new Scratch();
        var context = ReaderContext.For(MeterReader.Settings, ("data.path", scratch.Write("meters.csv", text)));
        var loads = new MeteredLoads(MeterReader.Read(context)!, meters.Length);
        var market = new MeritOrder([.. meters.Select(_ => (double)random.Next(5))], random.Next(60), 10);
        var past = meters.Select(readings => readings[..3].Select(kwh => Math.Max(0, 4.0 * kwh)).ToArray()).ToArray();
        double[] floors = [.. past.Select(kw => kw.Min())];

        Assert.Equal(
            past.Select((kws, device) =>
                kws.Average(kw => PlainCost(market, floors, device, floors[device]) - PlainCost(market, floors, device, kw))),
            Displacement.ExpectedSavings(market, loads, floors),
            (expected, actual) => Math.Abs(expected - actual) < 1e-9);
    });

    [Fact]
    public void The_summed_savings_bound_the_joint_gain() => Seeded.Check(30, random =>
    {
        const int Rounds = 2_000;
        var (market, loads, floors) = Draw(random);
        var heard = Enumerable.Range(0, floors.Length).Where(_ => random.Next(2) == 0).ToArray();
        var (aggregator, blind) = (new Aggregator(market, loads, 512), Cost(market, loads, []));
        var gains = Enumerable.Range(1, Rounds)
            .Select(round => blind - Cost(aggregator, round, heard.Select(device => (device, loads.Kw(device, round))))).ToArray();
        var error = MathNet.Numerics.Statistics.Statistics.StandardDeviation(gains) / Math.Sqrt(Rounds);
        var summed = aggregator.Offers(1).Where(offer => heard.Contains(offer.Device)).Sum(offer => offer.Utility);
        Assert.InRange(gains.Average(), -1e-9, summed + (4 * error) + 1e-9);
    });

    [Fact]
    public void A_meter_that_overstates_its_load_leaves_a_shortfall()
    {
        var loads = Generated(devices: 2, lowest: 3, highest: 3, seed: 1);
        var market = new MeritOrder([1, 2], targetKw: 5, shortfallPrice: 10);
        Assert.Equal((3 * 1) + (2 * 2), Cost(market, loads, []));
        Assert.Equal((3 * 1) + (2 * 10), Cost(market, loads, [(0, double.MaxValue)]));
    }

    private static (MeritOrder Market, Loads Loads, double[] Floors) Draw(Random random)
    {
        var (devices, lowest) = (random.Next(1, 12), random.Next(3));
        var loads = Generated(devices, lowest, lowest + random.Next(12), random.Next());
        double[] prices =
            [.. Enumerable.Range(0, devices).Select(_ => random.Next(2) == 0 ? random.Next(5) : 5 * random.NextDouble())];
        return (new(prices, random.Next(6 * devices) / 2.0, 10), loads, [.. prices.Select(_ => (double)lowest)]);
    }

    private static GeneratedLoads Generated(int devices, double lowest, double highest, int seed) => new(new RunContext(
        SettingValues.Empty.With("devices", devices).With("demand.min_load_kw", lowest)
            .With("demand.max_load_kw", highest), [], seed, new DataFiles()));

    private static double Cost(MeritOrder market, Loads loads, IEnumerable<(int, double)> readings) =>
        Cost(new(market, loads, 512), 1, readings);

    private static double Cost(Aggregator aggregator, int round, IEnumerable<(int Device, double Kw)> readings)
    {
        foreach (var (device, kw) in readings)
        {
            Assert.True(aggregator.Accept(new Delivery(round, device, 0, 0, Reading.Encode(default, kw))));
        }

        return aggregator.Conclude(round).Goal;
    }

    private static double PlainCost(MeritOrder market, double[] floors, int known, double knownKw)
    {
        var (left, cost) = (market.TargetKw, 0.0);
        foreach (var (device, price) in market.Prices.Index().OrderBy(seller => seller.Item))
        {
            var kw = Math.Min(left, device == known ? knownKw : floors[device]);
            (left, cost) = (left - kw, cost + (price * kw));
        }

        return cost + (left * market.ShortfallPrice);
    }
}
