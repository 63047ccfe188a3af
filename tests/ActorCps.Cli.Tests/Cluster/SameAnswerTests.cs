using ActorCps.Experiments;

namespace ActorCps.Cli.Tests;

public sealed class SameAnswerTests : ToolTest
{
    private static readonly (string, object)[] Faults =
    [
        ("faults.0.kind", "loss"), ("faults.0.message", "all"), ("faults.0.probability", 0.1),
        ("faults.1.kind", "churn"), ("faults.1.probability", 0.1), ("faults.1.keep_state", false),
    ];

    public static IEnumerable<object[]> Everywhere =>
        from application in RunOptions.BuiltInCatalog.Applications.Select(known => known.Name).Except(["two-sensors"])
        from cluster in new[] { "--nodes 1 --spread devices", "--nodes 2 --spread devices", "--nodes 3 --spread devices", "--nodes 2" }
        select new object[] { application, cluster };

    [Theory]
    [InlineData("demand-response", "--nodes 2 --spread devices")]
    [InlineData("edge-learning", "--nodes 2")]
    [InlineData("control", "--nodes 3 --spread devices")]
    public Task A_cluster_has_the_fingerprints_of_one_process(string application, string cluster) => CompareAsync(application, cluster);

    [Fact]
    public async Task A_cluster_without_direct_links_has_the_same_fingerprints()
    {
        Scratch.Write("plain.conf", "actorcps.direct-links = off");

        await CompareAsync("federated", "--nodes 2 --spread devices --akka-config plain.conf");
    }

    [Fact]
    public async Task Grants_that_are_too_small_fail_on_a_cluster_too_where_the_next_round_is_measured_early()
    {
        WriteScenario("demand-response", ("policies", "hybrid"), ("rounds", 20), ("faults.0.kind", "stale-channel"));

        var cluster = await RunAsync("run s.toml --nodes 1 --json");

        Assert.Equal(await ReferenceAsync(), cluster.Fingerprints);
    }

    [UnixFact]
    public async Task A_cluster_ends_cleanly_with_the_log_of_Akka_on()
    {
        WriteScenario("two-sensors");

        var run = await RunAsync("run s.toml --nodes 1", wrapper: "env ACTORCPS_AKKA_LOG=WARNING");

        Assert.Equal(0, run.ExitCode);
    }

    [LongFact]
    public async Task Late_changes_cross_a_cluster_and_do_not_depend_on_the_width_of_vectors()
    {
        WriteScenario(
            "fedavg", ("policies", "adaptive,oort"), ("compute.samples_per_s", 0.5), ("model.hidden", new[] { 70, 20 }), ("rounds", 20));
        var expected = (await RunAsync("run s.toml --json")).Fingerprints;

        Assert.Equal(expected, (await RunAsync("run s.toml --json --nodes 2 --spread devices")).Fingerprints);
        foreach (var narrower in new[] { "DOTNET_EnableAVX512=0", "DOTNET_EnableAVX2=0" })
        {
            Assert.Equal(expected, (await RunAsync("run s.toml --json", wrapper: $"env {narrower}")).Fingerprints);
        }
    }

    [LongFact]
    public async Task A_base_station_on_another_node_learns_which_uploads_were_rejected()
    {
        WriteScenario(
            "demand-response",
            ("policies", "oldest-first"), ("faults.0.kind", "corrupt"), ("faults.0.mode", "nan"), ("faults.0.probability", 0.5));
        var run = Start("run s.toml --json --roles devices");
        Start($"node --roles base-station --join {await run.AddressAsync()}");

        Assert.Equal((await RunAsync("run s.toml --json")).Fingerprints, (await run.EndAsync()).Fingerprints);
    }

    [LongTheory]
    [MemberData(nameof(Everywhere))]
    public Task Every_application_has_the_same_fingerprints_on_any_number_of_nodes(string application, string cluster) =>
        CompareAsync(application, cluster);

    [LongTheory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task A_model_of_20_MB_crosses_the_cluster(int nodes)
    {
        // 784 × 6,400 weights in the first layer alone are 20.07 MB.
        WriteScenario("federated", ("data.side", 28), ("model.hidden", new[] { 6400 }), ("radio.interval_s", 200), ("rounds", 4));

        var run = await RunAsync($"run s.toml --nodes {nodes} --json");

        Assert.Equal(await ReferenceAsync(), run.Fingerprints);
        Assert.True(run.Json.GetProperty("runs")[0].GetProperty("bits_mean").GetDouble() > 8 * 20e6);
        Assert.DoesNotContain("lost", run.Log);
    }

    [LongFact]
    public async Task No_healthy_node_is_removed_while_every_core_trains()
    {
        Scratch.Write(
            "s.toml",
            "application = 'edge-learning'\npolicies = ['hybrid']\nrounds = 12\n[data]\nset = 'synthetic'\n[model]\nhidden = [1024]");

        var run = await RunAsync("run s.toml --nodes 3 --json");

        Assert.Single(run.Fingerprints);
        Assert.DoesNotMatch("lost|rewound", run.Log);
    }

    [LongFact]
    public async Task Chaos_finds_the_same_smallest_schedule_on_a_cluster()
    {
        var alone = await RunAsync($"chaos fragile --out alone {TestPlugins}");
        var cluster = await RunAsync($"chaos fragile --out cluster --nodes 2 {TestPlugins}");

        Assert.Equal((1, 1), (alone.ExitCode, cluster.ExitCode));
        Assert.Equal(
            File.ReadAllText(Directory.GetFiles(Scratch["alone"])[0]), File.ReadAllText(Directory.GetFiles(Scratch["cluster"])[0]));
    }

    private async Task CompareAsync(string application, string options)
    {
        WriteScenario(application, [.. Faults, ("policies", "hybrid,adaptive")]);

        var alone = await Experiment.RunAsync(ScenarioFile.Load(Scratch["s.toml"]), new() { Folder = Scratch["alone"], Trace = true });
        var cluster = await RunAsync($"run s.toml {options} --json --trace --out cluster");

        Assert.Equal(alone.Runs.Select(run => run.Fingerprint), cluster.Fingerprints);
        Assert.All(
            ["rounds.csv", "offers.csv", "faults.csv", "grant-map.csv", "offer-sample.csv"],
            table => Assert.Equal(Rows("alone/" + table), Rows("cluster/" + table)));
    }
}
