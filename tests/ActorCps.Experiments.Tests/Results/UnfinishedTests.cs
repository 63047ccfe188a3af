using System.Text.Json.Nodes;

namespace ActorCps.Experiments.Tests;

/// <summary>What a folder says of work that is not done, and what is refused before any is begun.</summary>
public sealed class UnfinishedTests : IDisposable
{
    private static readonly Scenario Three = new Scenario("demand-response").With("devices", 60).With("radio.interval_s", 0.002)
        .With("rounds", 6).With("seeds", 3).With("policies", "channel,utility,hybrid");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(1, false, "Unfinished: 2 of 9 runs done, and none of hybrid, so there is nothing to compare yet.")]
    [InlineData(1, true, "Unfinished: 2 of 9 runs done, and none of hybrid, so there is nothing to compare yet.")]
    [InlineData(3, false, "Unfinished: 8 of 9 runs done. So far, on 2 seeds, ")]
    public async Task An_unfinished_comparison_names_no_winner(int seed, bool isOfFirstRelease, string headline)
    {
        await Interrupted.RunAsync(Three, new() { Folder = scratch.Root }, "hybrid", round: 2, seed);
        var json = JsonNode.Parse(File.ReadAllText(scratch["summary.json"]))!.AsObject();
        Assert.True(!isOfFirstRelease || (json.Remove("policies") && json.Remove("seeds")));
        scratch.Write("summary.json", json.ToJsonString());

        var text = new Comparison(Experiment.ReadSummary(scratch.Root)).ToText(width: 200);

        Assert.Contains(headline, text);
        Assert.DoesNotContain("wins", text);
        Assert.Contains(headline, File.ReadAllText(RunReport.Write(scratch.Root)));
    }

    [Fact]
    public async Task An_unfinished_comparison_names_no_leader_in_a_tie()
    {
        var roomForAll = new Scenario("demand-response").With("devices", 10).With("rounds", 3).With("seeds", 2);
        await Interrupted.RunAsync(roomForAll, new() { Folder = scratch.Root }, "utility", round: 2, seed: 2);

        Assert.Contains("channel, utility and hybrid tie in", new Comparison(Experiment.ReadSummary(scratch.Root)).ToText(width: 200));
    }

    /// <summary>A kill leaves the files as a reader sees them at that moment.</summary>
    [Fact]
    public async Task The_summary_on_disk_has_each_run_before_the_next_begins()
    {
        List<int> listed = [];
        void Look(RoundProgress round) => listed.AddRange(
            round.Report.Round == 1 ? [JsonNode.Parse(File.ReadAllText(scratch["summary.json"]))!["runs"]!.AsArray().Count] : []);

        await Experiment.RunAsync(Three, new() { Folder = scratch.Root, Jobs = 1, OnRound = Look });

        Assert.Equal(Enumerable.Range(0, 9), listed);
    }

    [Fact]
    public async Task A_run_that_was_whole_just_before_a_kill_is_read_although_the_summary_lacks_it()
    {
        await Interrupted.RunAsync(Three, new() { Folder = scratch.Root }, "utility", round: 2, seed: 2);
        var whole = Experiment.ReadSummary(scratch.Root).Runs.Select(run => run.Fingerprint).ToArray();
        var json = JsonNode.Parse(File.ReadAllText(scratch["summary.json"]))!;
        json["runs"]!.AsArray().RemoveRange(1, 3);
        scratch.Write("summary.json", json.ToJsonString());

        Assert.Equal(4, whole.Length);
        Assert.Equal(whole, Experiment.ReadSummary(scratch.Root).Runs.Select(run => run.Fingerprint));
    }

    [Fact]
    public async Task A_small_alpha_runs_on_every_seed()
    {
        var scenario = new Scenario("federated").With("data.set", "synthetic").With("data.samples", 600).With("data.test_samples", 50)
            .With("data.side", 8).With("partition.kind", "dirichlet").With("partition.alpha", 0.05)
            .With("seeds", 20).With("rounds", 1).With("policies", "hybrid");

        Assert.Equal(20, (await Experiment.RunAsync(scenario)).Runs.Count(run => run.Status == "completed"));
    }

    [Fact]
    public async Task Input_that_only_a_later_seed_refuses_is_a_failure_and_not_bad_input()
    {
        var options = new RunOptions { Folder = scratch.Root, Jobs = 1, Applications = [new RefusesLater()] };

        var scenario = new Scenario("later").With("seeds", 2);
        var error = await Assert.ThrowsAsync<RunFailedException>(() => Experiment.RunAsync(scenario, options));

        Assert.Equal(("Not this one.", 3), (error.Message, Experiment.ReadSummary(scratch.Root).Runs.Count));
    }

    [Theory]
    [InlineData("demand-response", 1_000_000, null, true)]
    [InlineData("demand-response", 1_000_000, 1, true)]
    [InlineData("demand-response", 1_000_000, 4, false)]
    [InlineData("demand-response", 1_000_000, 0, false)]
    [InlineData("demand-response", 10_000, null, false)]
    [InlineData("admm", 3_500, null, true)] // Three matrices of 100 × 100 floats each: 420 MB.
    public void A_fleet_is_set_against_the_memory_of_its_process(string application, int devices, int? workers, bool isRefused)
    {
        using var cluster = workers is { } local ? RunHost.Cluster(new() { LocalWorkers = local }) : null;
        var options = new RunOptions { MemoryLimit = 350 << 20, Host = cluster };
        var plan = new ExperimentPlan(new Scenario(application).With("devices", devices), options);

        Assert.Equal(isRefused, MemoryEstimate.Problem(plan, options)?.Contains("may have 350 MB") ?? false);
    }

    [Fact]
    public async Task A_fleet_that_cannot_fit_is_refused_before_anything_is_written()
    {
        var options = new RunOptions { Folder = scratch["run"], MemoryLimit = 100 << 20 };
        var large = new Scenario("demand-response").With("devices", 1_000_000);

        await Assert.ThrowsAsync<InputException>(() => Experiment.RunAsync(large, options));
        await Assert.ThrowsAsync<InputException>(() => Sweep.RunAsync(large, ["devices=10,1000000"], options));
        Assert.False(Directory.Exists(scratch["run"]));
    }

    private sealed class RefusesLater() : Application("later", "Refuses its fourth run", new Goal("cost", "", LowerIsBetter: true))
    {
        private readonly Application inner = RunOptions.BuiltInCatalog.Applications.Single(known => known.Name == "two-sensors");
        private int prepared;

        public override IReadOnlyList<Setting> Settings => inner.Settings;

        public override IReadOnlyList<(string Key, object Value)> Preset => inner.Preset;

        public override IReadOnlyList<string> Measures => inner.Measures;

        public override Workload Prepare(RunContext context) =>
            ++prepared < 4 ? inner.Prepare(context) : throw new InputException("Not this one.");
    }
}
