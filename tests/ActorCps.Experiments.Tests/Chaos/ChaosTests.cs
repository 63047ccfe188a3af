using ActorCps.Actors;
using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

public sealed class ChaosTests
{
    public static TheoryData<string> Applications =>
        ["demand-response", "routing", "edge-learning", "federated", "fedavg", "admm", "control", "pendulums"];

    [Theory]
    [MemberData(nameof(Applications))]
    public async Task A_few_random_schedules_break_no_invariant(string application) => Assert.Null(await SearchAsync(application, 12));

    [LongTheory]
    [MemberData(nameof(Applications))]
    public async Task Two_hundred_random_schedules_break_no_invariant(string application) =>
        Assert.Null(await SearchAsync(application, 200));

    [Fact]
    public async Task A_planted_bug_is_found_and_shrunk_to_one_fault_that_repeats_it()
    {
        var options = new RunOptions { Applications = [new Hasty()] };
        await using var emulator = Emulator.StartLocal(Akka.Configuration.Config.Empty);
        var search = new ChaosSearch(emulator, options);

        var finding = await search.RunAsync(new Scenario("hasty").With("rounds", 20), 100, null, default);

        Assert.Equal("audit", finding?.Violation.Invariant);
        var fault = Assert.Single(finding!.Scenario.Faults);
        Assert.Single(Enumerable.Range(1, 20), RangeSet.Parse(fault.Values.Get(FaultKeys.Rounds), 1)!.Contains);
        var again = await search.RunAsync(ScenarioFile.Parse(TomlWriter.Write(finding.Scenario)), 0, null, default);
        Assert.Equal(finding.Violation, again?.Violation);
    }

    /// <summary>Climbing the loss diverges, and so does descending it at an absurd rate. Only the second is a finding.</summary>
    [Theory]
    [InlineData("flip", 1, null)]
    [InlineData("nan", 1e6, "finite goal")]
    public async Task Divergence_is_excused_only_by_false_values_that_look_true(string mode, double rate, string? invariant)
    {
        var scenario = ChaosSearch.Miniature(new Scenario("federated").With("policies", "hybrid"), RunOptions.BuiltInCatalog)
            .With("training.rate", rate).WithFaults([new Fault("corrupt").With("mode", mode).With("rounds", "2-")]);
        await using var emulator = Emulator.StartLocal(Akka.Configuration.Config.Empty);

        Assert.Equal("diverged", (await Experiment.RunAsync(scenario)).Runs[0].Status);
        Assert.Equal(invariant, (await new Examiner(emulator, new()).ExamineAsync(scenario, default))?.Invariant);
    }

    [Theory]
    [InlineData(0, 1, 10, "disjoint blocks")]
    [InlineData(0, 2, 3, "budget")]
    [InlineData(0, 2, 4, null)]
    public void The_checker_sees_overlapping_and_surplus_blocks(int first, int second, int budget, string? invariant)
    {
        OfferRecord Granted(int device, int at) => new(new(device, 0, 0, 1, 1, 1, Blocks: 2), Outcome.UploadLost, at);
        var report = new RoundReport
        {
            Offers = [Granted(0, first), Granted(1, second)],
            Uplink = new() { Offered = 2, Granted = 2, BlocksUsed = 4, Budget = budget },
        };

        Assert.Equal(invariant, RoundInvariants.Check(report, ignoresBudget: false)?.Invariant);
    }

    private static async Task<string?> SearchAsync(string application, int schedules)
    {
        var options = new RunOptions();
        var scenario = ChaosSearch.Miniature(
            new Scenario(application).With("policies", "hybrid,adaptive,channel,utility"), options.Catalog);
        await using var emulator = Emulator.StartLocal(Akka.Configuration.Config.Empty);
        var finding = await new ChaosSearch(emulator, options).RunAsync(scenario, schedules, null, default);
        return finding is null ? null : $"{finding.Violation}\n{TomlWriter.Write(finding.Scenario)}";
    }

    /// <summary>The bug: a device counts an upload when it sends it, and not when it learns that it was taken.</summary>
    private sealed class Hasty() : Application("hasty", "", new Goal("uploads", "", LowerIsBetter: false))
    {
        public override Workload Prepare(RunContext context) => new(() => new Tally(new int[context.Devices]), device => new Sender(device))
        {
            Audit = (tally, sender) =>
                ((Tally)tally).Counts[((Sender)sender).Device] < ((Sender)sender).Sent ? "it counts more than arrived" : null,
        };

        private sealed class Sender(int device) : DeviceSide
        {
            public int Device => device;

            public int Sent { get; private set; }

            public override IEnumerable<Offer> Offers(int round) => [new(device, 0, 32, 1)];

            public override byte[] Upload(in UploadRequest request) => BitConverter.GetBytes(++Sent);

            public override void Save(BinaryWriter writer) => writer.Write(Sent);

            public override void Load(BinaryReader reader) => Sent = reader.ReadInt32();
        }

        private sealed class Tally(int[] counts) : OperatorSide
        {
            public int[] Counts => counts;

            public override bool Accept(in Delivery delivery) => ++counts[delivery.Device] > 0;

            public override RoundResult Conclude(int round) => new(counts.Sum());

            public override void Save(BinaryWriter writer) => writer.WriteArray(counts);

            public override void Load(BinaryReader reader) => reader.ReadInto(counts.AsSpan());
        }
    }
}
