using System.Diagnostics;

namespace ActorCps.Cli.Tests;

public sealed class NodeLossTests : ToolTest
{
    [UnixFact]
    public async Task A_killed_worker_changes_nothing()
    {
        WriteScenario("admm", ("checkpoint.interval_s", 0));
        var run = StartGated("--nodes 2", 12);
        await ReachesAsync(run, 12);

        ToolProcess.Signal((await run.WorkersAsync())[0], "KILL");
        Release(12);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
        Assert.Contains(Rows("out/events.csv"), row => row.StartsWith("1,12,lost,", StringComparison.Ordinal));
    }

    /// <summary>The gate holds every base station, and those are all on the workers.</summary>
    [UnixFact]
    public async Task A_network_goes_on_through_the_loss_of_a_node_with_base_stations()
    {
        WriteScenario(
            "admm",
            ("checkpoint.interval_s", 0), ("devices", 12), ("network.sites", 7), ("network.indoor_share", 0), ("radio.rate", "mcs"),
            ("radio.speed_mps", 200), ("network.handover_after_s", 0));
        var run = StartGated("--nodes 2", 12);
        await ReachesAsync(run, 12);

        ToolProcess.Signal((await run.WorkersAsync())[0], "KILL");
        Release(12);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
        Assert.Equal(Rows("reference/cell-totals.csv"), Rows("out/cell-totals.csv"));
        Assert.Contains(Rows("out/events.csv"), row => row.Contains(",rewound,"));
    }

    [LongTheory]
    [InlineData("control", "expected")]
    [InlineData("pendulums", "reported")]
    public async Task Loops_go_on_through_a_kill_as_if_there_had_been_none(string application, string flow)
    {
        WriteScenario(
            application,
            ("control.utilities", flow), ("policies", "adaptive"), ("rounds", 3000), ("checkpoint.interval_s", 0.05),
            ("faults.0.kind", "loss"), ("faults.0.message", "all"), ("faults.0.probability", 0.02));
        var run = Start("run s.toml --out out --json --nodes 3 --realtime");
        await run.UntilAsync(() => SpooledRounds(0) > 100);

        ToolProcess.Signal((await run.WorkersAsync())[0], "KILL");

        Assert.Equal((await RunAsync("run s.toml --json")).Fingerprints, (await run.EndAsync()).Fingerprints);
        Assert.Contains(Rows("out/events.csv"), row => row.Contains(",rewound,"));
    }

    [UnixFact]
    public async Task A_killed_worker_costs_only_the_run_that_it_had()
    {
        WriteScenario("admm", ("seeds", 2), ("checkpoint.interval_s", 0));
        var run = StartGated("--nodes 2", 12);
        await run.UntilAsync(() => SpooledRounds(0) == 11 && SpooledRounds(1) == 11);

        ToolProcess.Signal((await run.WorkersAsync())[0], "KILL");
        Release(12);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
        Assert.Matches(@"^[12],12,lost,", Assert.Single(Rows("out/events.csv"), row => row.Contains(",lost,")));
        Assert.Single(Rows("out/events.csv"), row => row.Contains(",rewound,"));
    }

    [LongFact]
    public async Task A_killed_operator_takes_its_workers_along_and_resumes_on_another_number_of_nodes()
    {
        WriteScenario("federated", ("checkpoint.interval_s", 0));
        var run = StartGated("--nodes 2", 12);
        await ReachesAsync(run, 12);

        ToolProcess.Signal(run.Id, "KILL");

        // The workers share the operator's standard error, so it closes only when they have all gone.
        await run.EndAsync();
        Release(12);
        Assert.Equal(await ReferenceAsync(), (await RunAsync($"resume out --nodes 1 --json {TestPlugins}")).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
    }

    [LongTheory]
    [InlineData("demand-response", 1)]
    [InlineData("routing", 2)]
    [InlineData("edge-learning", 3)]
    [InlineData("federated", 4)]
    [InlineData("admm", 5)]
    public async Task After_a_kill_at_a_seeded_moment_rounds_go_on_within_ten_seconds(string application, int seed)
    {
        var random = new Random(seed);
        WriteScenario(application, ("rounds", 3000), ("seed", seed));
        var (strike, last) = (random.Next(20, 1000), 3000);
        var run = StartGated("--nodes 3", last);
        int Done() =>
            File.Exists(Scratch["out/rounds.csv"]) ? File.ReadAllBytes(Scratch["out/rounds.csv"]).Count(letter => letter == '\n') - 1 : 0;
        await run.UntilAsync(() => Done() >= strike);

        ToolProcess.Signal((await run.WorkersAsync())[random.Next(3)], "KILL");
        var pause = Stopwatch.StartNew();
        Release(last);
        await run.SaysAsync("lost ");
        var stalledAt = Done();
        await run.UntilAsync(() => Done() > stalledAt);

        Assert.InRange(pause.Elapsed.TotalSeconds, 0, 10);
        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
    }

    [LongFact]
    public async Task A_paused_worker_is_replaced_and_joins_again_when_it_wakes()
    {
        WriteScenario("admm");
        var run = StartGated("--nodes 2", 10, 20);
        await ReachesAsync(run, 10);
        var worker = (await run.WorkersAsync())[1];

        ToolProcess.Signal(worker, "STOP");
        Release(10);
        await ReachesAsync(run, 20);
        ToolProcess.Signal(worker, "CONT");
        await run.SaysAsync("joined .*: devices", times: 3);
        Release(20);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
    }

    [LongTheory]
    [InlineData("devices", "there is no worker")]
    [InlineData("base-station", "there is no base station")]
    public async Task Without_a_role_the_run_waits_and_fails_with_a_folder_that_resumes(string role, string reason)
    {
        WriteScenario("admm", ("cluster.wait_s", 10), ("checkpoint.interval_s", 0));
        var run = StartGated($"--roles {(role == "devices" ? "base-station" : "devices")}", 10);
        var node = Start($"node --roles {role} --join {await run.AddressAsync()} {TestPlugins}");
        await ReachesAsync(run, 10);

        ToolProcess.Signal(node.Id, "KILL");
        Release(10);

        (await run.EndAsync()).ShouldFail(1, $"waited 10 s (cluster.wait_s), and {reason}");
        Assert.Equal(await ReferenceAsync(), (await RunAsync($"resume out --json {TestPlugins}")).Fingerprints);
    }

    private int SpooledRounds(int run)
    {
        var path = Scratch[$"out/state/run-{run}/rounds.csv"];
        return File.Exists(path) ? File.ReadAllBytes(path).Count(letter => letter == '\n') : 0;
    }
}
