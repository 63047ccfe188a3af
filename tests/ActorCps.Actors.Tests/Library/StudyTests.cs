using ActorCps.Applications;
using ActorCps.Examples;
using ActorCps.Experiments;

namespace ActorCps.Actors.Tests;

/// <summary>The examples see only the public API, so these show that a program can do what the tool does.</summary>
public sealed class StudyTests : IDisposable
{
    private static readonly Scenario Small =
        new Scenario("demand-response").With("devices", 300).With("radio.interval_s", 0.01).With("rounds", 20);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_program_reads_the_verdict_an_interval_and_the_rounds()
    {
        var (headline, saving, costs) = await Studies.CompareAsync(scratch.Root);

        var runs = Experiment.ReadSummary(scratch.Root).Runs;
        double Mean(string policy) => runs.Where(run => run.Policy == policy).Average(run => run.GoalMean!.Value);
        Assert.StartsWith("credit wins", headline);
        Assert.Equal(1 - (Mean("credit") / Mean("channel")), saving!.Mean, 12);
        Assert.InRange(saving.Mean, saving.Low!.Value, saving.High!.Value);
        Assert.Equal(20, costs.Length);
        Assert.Equal(runs[1].GoalMean!.Value, costs.Average(), 9);
    }

    [Fact]
    public async Task A_sweep_varies_a_policys_setting_and_without_memory_that_policy_is_hybrid()
    {
        var sweep = await Studies.SweepAsync(scratch.Root);

        var cells = sweep.Cells.ToList();
        var hybrid = (await Experiment.RunAsync(Small.With("policies", "hybrid"))).Runs[0].Fingerprint;
        Assert.Equal(["scheduler.memory", "radio.blocks_per_slot"], sweep.Keys);
        Assert.Equal(["0 5", "0 15", "0.9 5", "0.9 15"], cells.Select(cell => string.Join(' ', cell.Values)));
        Assert.Equal([false, true, false, false], cells.Select(cell => cell.Summary!.Runs[1].Fingerprint == hybrid));
        Assert.Contains("credit has the best", sweep.ReadVerdict().Headline);
    }

    [Fact]
    public async Task Typed_values_of_every_kind_reach_their_cells()
    {
        SweepAxis[] axes =
        [
            SweepAxis.Of("data.set", "synthetic"), SweepAxis.Of<int[]>("model.hidden", [[], [4, 2]]),
            SweepAxis.Of("defence.discount_liars", true), SweepAxis.Of("training.rate", 1e-7),
        ];
        var scenario = new Scenario("federated").With("data.samples", 100).With("data.side", 6)
            .With("rounds", 1).With("policies", "hybrid");

        var last = (await Sweep.OverAsync(scenario, axes, new() { Folder = scratch.Root })).Cells.Last();

        var resolved = File.ReadAllLines(Path.Combine(last.Folder, "scenario.toml")).ToHashSet();
        Assert.Superset(
            new HashSet<string> { "set = \"synthetic\"", "hidden = [4, 2]", "discount_liars = true", "rate = 1E-07" }, resolved);
    }

    [Fact]
    public async Task Chaos_finds_nothing_wrong_with_the_examples() => Assert.Null(await Studies.SearchAsync());

    [Fact]
    public async Task A_program_runs_a_policy_with_state_on_a_cluster()
    {
        var alone = await Experiment.RunAsync(Small.With("policies", "channel,credit"), new() { Policies = [new Credit()] });

        var cluster = await Studies.OnAClusterAsync();

        Assert.Equal(alone.Runs.Select(run => run.Fingerprint), cluster.Runs.Select(run => run.Fingerprint));
    }

    [Fact]
    public void A_program_reads_splits_and_encodes_its_samples()
    {
        var rows = Enumerable.Range(0, 40).Select(row => $"{row % 2 * 10},{10 - (row % 2 * 10)},{(row % 2 == 0 ? "a" : "b")}\n");

        var payloads = OwnSamples.Encode(scratch.Write("samples.csv", "x,y,label\n" + string.Concat(rows)), devices: 4);

        Assert.Equal(4, payloads.Count);
        Assert.All(payloads, payload =>
        {
            var values = new float[2];
            Assert.True(VectorCodec.Int4.TryDecode(payload, values));
            Assert.Equal([0f, 1f], values.Order());
        });
    }

    [Fact]
    public void A_program_allocates_a_table_of_offers()
    {
        var path = scratch.Write("offers.csv", "device,utility,blocks\na,6,5\nb,5,4\nc,5,4\nd,99,9\n");

        var allocation = Allocation.Decide(path, budget: 8, "exact");

        Assert.Equal(["b", "c"], allocation.Granted.Select(grant => grant.Device));
        Assert.Equal((10, 10, 1), (allocation.Utility, allocation.UpperBound, allocation.TooLarge));
    }

    [Fact]
    public void Every_preset_opens_and_has_a_template_that_is_a_scenario() => Assert.All(ScenarioFile.Presets(), preset =>
        Assert.Equal(ScenarioFile.Open(preset.Name).Application, ScenarioFile.Parse(ScenarioFile.Template(preset.Name)).Application));
}
