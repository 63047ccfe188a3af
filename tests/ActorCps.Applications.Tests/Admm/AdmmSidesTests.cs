using ActorCps.Data;

namespace ActorCps.Applications.Tests;

/// <summary>The two sides, called by hand as the engine would call them.</summary>
public sealed class AdmmSidesTests
{
    private static readonly AdmmApplication Admm = new();

    public static TheoryData<int> Encodings => [.. Enumerable.Range(0, Admm.Encodings.Count)];

    [Fact]
    public void The_papers_upload_has_640000_bits_and_half_of_them_are_redundant() =>
        Assert.Equal(
            [("float32", 640_000), ("primal", 320_008)], AdmmEncoding.All.Take(2).Select(way => (way.Name, 8 * way.Bytes(10_000))));

    [Theory]
    [MemberData(nameof(Encodings))]
    public void A_device_that_is_not_granted_or_not_accepted_changes_nothing_on_either_side(int encoding)
    {
        var cell = new Sides(encoding).After(rounds: 3);
        var (saved, copy) = (BinaryState.Capture(cell.Devices[0].Save), cell.Operator.CopyOf(0));
        cell.Round(granted: device => device != 0);
        cell.Round(arrives: device => device != 0);

        Assert.Equal(saved, BinaryState.Capture(cell.Devices[0].Save));
        Assert.Same(copy, cell.Operator.CopyOf(0));
        cell.Round();
        Assert.False(copy.IsSameAs(cell.Operator.CopyOf(0)));
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void The_copies_agree_after_any_mix_of_losses_crashes_and_corruption(int encoding) => Seeded.Check(10, random =>
    {
        var cell = new Sides(encoding);
        for (var round = 1; round <= 20; round++)
        {
            cell.Restart(random.Next(cell.Devices.Length));
            var fault =
                new Corruption(random.GetItems(["noise", "flip", "nan"], 1)[0], random.Next(4) == 0 ? 1e30 : 2, new(round), round);
            cell.Round(arrives: _ => random.Next(3) > 0, corruption: random.Next(3) == 0 ? fault : null);
            Assert.All(cell.Devices, device => Assert.Null(cell.Workload.Audit!(cell.Operator, device)));
            Assert.All(cell.Consensus, value => Assert.True(float.IsFinite(value)));
        }
    });

    [Fact]
    public void The_audit_finds_a_device_that_was_told_the_wrong_thing()
    {
        var cell = new Sides().After(rounds: 2);
        cell.Propose(0);
        cell.Devices[0].Settle(0, accepted: true);
        Assert.Contains("Device 0", cell.Workload.Audit!(cell.Operator, cell.Devices[0]));
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void An_upload_that_is_not_finite_is_refused_without_a_trace(int encoding)
    {
        var cell = new Sides(encoding).After(rounds: 2);
        var (_, delivery) = cell.Propose(1, new Corruption("nan", 1, default, 3));
        var saved = BinaryState.Capture(cell.Operator.Save);

        Assert.Null(cell.Operator.Appraise(delivery));
        Assert.False(cell.Operator.Accept(delivery));
        Assert.Equal(saved, BinaryState.Capture(cell.Operator.Save));
    }

    [Theory]
    [InlineData("float32", 1e-9)]
    [InlineData("primal", 1e-5)]
    [InlineData("float16", 0.001)]
    [InlineData("int8", 0.01)]
    [InlineData("int4", 0.15)]
    public void An_honest_report_is_borne_out_to_within_rounding_even_after_a_crash(string encoding, double share)
    {
        var cell = new Sides(Admm.Encodings.ToList().IndexOf(encoding)).After(rounds: 5);
        cell.Restart(1);
        foreach (var (offer, delivery) in new[] { cell.Propose(0), cell.Propose(1) })
        {
            Assert.Equal(1, cell.Operator.Appraise(delivery)!.Value / offer.Utility, share);
            Assert.Equal(offer.Bits, 8 * delivery.Payload.Length);
        }
    }

    [Fact]
    public void The_Lagrangian_is_that_of_its_definition()
    {
        var cell = new Sides().After(rounds: 4);
        var measured = cell.Round(granted: device => device < 2).Measures[0];
        var defined = cell.Devices.Select(device => (Data: cell.Problem.Observe(device.Number), At: device.Agreed!)).Sum(own =>
            PlainLasso.Cost(own.Data, 0.1, own.At.Theta) + own.At.Theta.Zip(cell.Consensus, (theta, mean) => (double)theta - mean)
                .Zip(own.At.Lambda, (apart, lambda) => (lambda * apart) + (cell.Problem.Penalty / 2 * apart * apart)).Sum());
        Assert.Equal(1, measured / defined, 1e-5);
    }

    [Fact]
    public void With_smooth_costs_and_a_large_penalty_the_Lagrangian_falls_by_its_bound_whoever_is_granted() => Seeded.Check(5, random =>
    {
        // κ, the largest curvature of a device's cost, is at most ‖X‖².
        var problem = new Sides().Problem;
        var kappa = Enumerable.Range(0, 6).Max(device => problem.Observe(device).X.Sum(x => (double)x * x));
        var rho = 1.5 * kappa;
        var cell = new Sides(0, ("admm.sparsity", 0), ("admm.penalty", rho));
        var last = cell.Round().Measures[0];
        for (var round = 0; round < 40; round++)
        {
            var before = cell.Devices.Select(device => device.Agreed!.Theta).ToArray();
            var next = cell.Round(granted: _ => random.Next(3) == 0).Measures[0];
            var moved = cell.Devices.Zip(before, (device, old) =>
                Math.Pow(PlainLasso.Distance(old, device.Agreed!.Theta.Select(x => (double)x)), 2));
            Assert.InRange(last - next, (((rho / 2) - (kappa * kappa / rho)) * moved.Sum()) - (1e-6 * last), last);
            last = next;
        }
    });

    [Fact]
    public void No_tolerance_is_met_until_every_device_has_been_heard()
    {
        var cell = new Sides(0, ("admm.primal_tolerance", 1e9));
        Assert.False(cell.Round(granted: device => device > 0).Converged);
        Assert.True(cell.Round(granted: device => device == 0).Converged);
    }

    [Fact]
    public void A_problem_too_large_for_memory_is_refused() =>
        Assert.Contains("more than the limit", Assert.Throws<InputException>(() => new Sides(0, ("admm.size", 5000))).Message);

    private sealed class Sides
    {
        private readonly int encoding;
        private int round = 1;

        public Sides(int encoding = 0, params (string Key, object Value)[] settings)
        {
            var values = settings.Aggregate(SettingValues.Empty, (all, setting) => all.With(setting.Key, setting.Value));
            var context = new RunContext(values, Admm.Miniature, seed: 1, new DataFiles()) { Encodings = [encoding] };
            (this.encoding, Workload, Problem) = (encoding, Admm.Prepare(context), new(context));
            Operator = (AdmmOperator)Workload.CreateOperator();
            Devices = [.. Enumerable.Range(0, context.Devices).Select(device => (AdmmDevice)Workload.CreateDevice(device))];
        }

        public Workload Workload { get; }

        public Identification Problem { get; }

        public AdmmOperator Operator { get; }

        public AdmmDevice[] Devices { get; }

        public float[] Consensus { get; private set; } = [];

        public void Restart(int device) => Devices[device] = (AdmmDevice)Workload.CreateDevice(device);

        public Sides After(int rounds)
        {
            while (round <= rounds)
            {
                Round();
            }

            return this;
        }

        public (Offer Offer, Delivery Delivery) Propose(int device, Corruption? corruption = null)
        {
            Devices[device].Hear(round, Operator.Broadcast(round));
            return (Devices[device].Offers(round).Single(), Upload(Devices[device], corruption));
        }

        public RoundResult Round(Func<int, bool>? granted = null, Func<int, bool>? arrives = null, Corruption? corruption = null)
        {
            var broadcast = Operator.Broadcast(round);
            Consensus = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, float>(broadcast).ToArray();
            foreach (var device in Devices)
            {
                device.Hear(round, broadcast);
                if (device.Offers(round).Any() && (granted?.Invoke(device.Number) ?? true))
                {
                    var delivery = Upload(device, corruption);
                    device.Settle(0, (arrives?.Invoke(device.Number) ?? true) && Operator.Accept(delivery));
                }
            }

            return Operator.Conclude(round++);
        }

        private Delivery Upload(AdmmDevice device, Corruption? corruption) =>
            new(round, device.Number, 0, encoding, device.Upload(new UploadRequest(round, 0, encoding) { Corruption = corruption }));
    }
}
