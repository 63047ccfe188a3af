using System.Net;
using System.Net.Sockets;

namespace ActorCps.Cli.Tests;

public sealed class MembershipTests : ToolTest
{
    [UnixFact]
    public async Task Dropped_devices_are_silent_until_a_node_joins_and_a_replay_repeats_it()
    {
        WriteScenario("admm", ("cluster.on_node_loss", "drop"));
        var run = StartGated("--nodes 2", 10, 20);
        await ReachesAsync(run, 10);

        ToolProcess.Signal((await run.WorkersAsync())[0], "KILL");
        Release(10);
        await ReachesAsync(run, 20);
        Start($"node --join {await run.AddressAsync()} {TestPlugins}");
        await run.SaysAsync("joined .*: devices", times: 3);
        await run.SaysAsync("rewound", times: 2);
        Release(20);

        var fingerprints = (await run.EndAsync()).Fingerprints;
        var offered = Rows("out/rounds.csv").Select(row => row.Split(',')[3]).ToList();
        Assert.Equal(["6", "3", "3", "6"], [offered[8], offered[9], offered[18], offered[20]]);
        Assert.Equal(3, Rows("out/absences.csv").Length);
        Assert.Contains("no fair comparison", File.ReadAllText(Scratch["out/report.html"]));
        (await RunAsync($"replay out --out out/ --overwrite {TestPlugins}")).ShouldFail(2, "the record that it checks");
        Assert.Equal(fingerprints, (await RunAsync($"replay out --json {TestPlugins}")).Fingerprints);
    }

    [LongFact]
    public async Task A_node_that_joins_takes_a_share_and_one_that_is_stopped_hands_its_share_over()
    {
        WriteScenario("federated", ("cluster.on_node_loss", "drop"));
        var run = StartGated("--listen 127.0.0.1:0", 10, 20);
        var join = $"node --join {await run.AddressAsync()} {TestPlugins}";
        var first = Start(join);
        await ReachesAsync(run, 10);

        var second = Start(join + " --once");
        await run.SaysAsync("rewound");
        Release(10);
        await ReachesAsync(run, 20);
        ToolProcess.Signal(first.Id, "TERM");
        await run.SaysAsync("left ");
        Release(20);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.Equal((0, 0), ((await first.EndAsync()).ExitCode, (await second.EndAsync()).ExitCode));
    }

    [LongFact]
    public async Task Whole_runs_go_to_a_worker_that_joins_and_leave_one_that_is_stopped()
    {
        WriteScenario("admm", ("seeds", 3), ("checkpoint.interval_s", 0));
        var run = StartGated("--listen 127.0.0.1:0", 10);
        var join = $"node --jobs 1 --join {await run.AddressAsync()} {TestPlugins}";
        var first = Start(join);
        await ReachesAsync(run, 10);

        var second = Start(join + " --once");
        await run.SaysAsync("joined .*: devices", times: 2);
        ToolProcess.Signal(first.Id, "TERM");
        await run.SaysAsync("left ");
        Assert.Equal(0, (await first.EndAsync()).ExitCode);
        Release(10);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
        Assert.Equal(0, (await second.EndAsync()).ExitCode);
    }

    [LongFact]
    public async Task A_worker_that_cannot_take_a_whole_run_is_refused_and_another_takes_it()
    {
        WriteScenario("admm", ("seeds", 2));
        var run = StartGated("--listen 127.0.0.1:0");
        var join = $"node --join {await run.AddressAsync()}";

        (await RunAsync(join)).ShouldFail(2, "no policy 'gate'");
        Start($"{join} {TestPlugins}");

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
    }

    [LongFact("mnist")]
    public async Task A_worker_with_an_empty_cache_gets_mnist_from_the_operator()
    {
        const string Command = "run federated --policy hybrid --rounds 2 --json";
        var run = Start($"{Command} --listen 127.0.0.1:0");

        Start($"node --join {await run.AddressAsync()}", "env ACTORCPS_DATA=cache");

        Assert.Equal((await RunAsync(Command)).Fingerprints, (await run.EndAsync()).Fingerprints);
        Assert.Equal(4, Directory.GetFiles(Scratch["cache/from-operator"]).Length);
    }

    [LongFact]
    public async Task A_standing_cluster_serves_one_operator_after_another_and_never_two_at_once()
    {
        WriteScenario("admm");
        var standing = Start($"node --roles base-station,devices --listen 127.0.0.1:{FreePort()} {TestPlugins}");
        var join = $"--roles operator --join {await standing.AddressAsync()}";
        var first = StartGated(join, 10);
        await ReachesAsync(first, 10);

        (await RunAsync($"run s.toml {join}")).ShouldFail(2, "already has an operator");
        Release(10);

        var reference = await ReferenceAsync();
        Assert.Equal(reference, (await first.EndAsync()).Fingerprints);
        await standing.SaysAsync("Joined", times: 2);
        Assert.Equal(reference, (await RunAsync($"node s.toml --json {join}")).Fingerprints);
    }

    [LongFact]
    public async Task Nodes_with_another_build_other_data_or_no_plug_in_are_refused_by_name()
    {
        const string Trace = "device,round,available\n0,2,0\n";
        WriteScenario("admm", ("faults.0.kind", "availability"), ("faults.0.trace", Scratch.Write("away.csv", Trace)));
        var run = StartGated("--listen 127.0.0.1:0");
        var join = $"node --join {await run.AddressAsync()}";
        async Task RefusedAsync(ToolProcess node, string reason)
        {
            (await node.EndAsync()).ShouldFail(2, reason);
            await run.SaysAsync($"refused {await node.AddressAsync()}: .*{reason}");
        }

        await RefusedAsync(Start($"{join} {TestPlugins}", folder: CopyOfAnotherBuild()), "of ActorCps, and the operator");
        await RefusedAsync(Start(join), "no policy 'gate'");
        Scratch.Write("away.csv", Trace + "0,3,1\n");
        await RefusedAsync(Start($"{join} {TestPlugins}"), "its data differs from the operator's: faults.0.trace");
    }

    [LongFact]
    public async Task Only_a_peer_with_a_trusted_certificate_joins()
    {
        WriteScenario("admm");
        Assert.All([await RunAsync("certs ours"), await RunAsync("certs theirs")], made => Assert.Equal(0, made.ExitCode));
        var run = Start("run s.toml --json --tls ours");
        var join = $"node --join {await run.AddressAsync()}";

        (await RunAsync(join)).ShouldFail(1, "uses TLS, and this node does not");
        (await RunAsync(join + " --tls theirs")).ShouldFail(1, "TLS mismatch");
        await run.SaysAsync("TLS mismatch: .* authority did not sign");
        Start(join + " --tls ours");

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
    }

    [LongFact]
    public async Task Eight_nodes_that_meet_under_tls_answer_every_handshake_and_lose_nobody()
    {
        const string WithAkkasLog = "env ACTORCPS_AKKA_LOG=WARNING";

        // The rounds take at least 10 s, which is long enough for a handshake to time out and its nodes to be removed.
        WriteScenario("demand-response", ("rounds", 100), ("radio.interval_s", 0.1));
        Assert.Equal(0, (await RunAsync("certs certs")).ExitCode);
        var run = Start("run s.toml --realtime --tls certs --workers 7", WithAkkasLog);
        var join = $"node --join {await run.AddressAsync()} --tls certs --once";

        var ended = await Task.WhenAll(Enumerable.Range(0, 7).Select(_ => RunAsync(join, WithAkkasLog)).Append(run.EndAsync()));

        Assert.All(ended, node => Assert.DoesNotMatch("Handshake timed out|lost 127|starts again", node.Text + node.Log));
    }

    [Fact]
    public async Task A_port_in_use_and_an_unreachable_member_are_named()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        (await RunAsync($"run two-sensors --listen {taken.LocalEndpoint}")).ShouldFail(2, "is in use");
        (await RunAsync($"node --join {taken.LocalEndpoint} --join-timeout 1")).ShouldFail(1, $"Could not join {taken.LocalEndpoint}");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>The tool with one bit of one module id changed, as any change to the source would change it.</summary>
    private string CopyOfAnotherBuild()
    {
        foreach (var file in Directory.EnumerateFiles(AppContext.BaseDirectory))
        {
            Scratch.Write("other/" + Path.GetFileName(file), File.ReadAllBytes(file));
        }

        var core = File.ReadAllBytes(Scratch["other/ActorCps.Core.dll"]);
        core[core.AsSpan().IndexOf(typeof(Policy).Module.ModuleVersionId.ToByteArray())] ^= 1;
        return Path.GetDirectoryName(Scratch.Write("other/ActorCps.Core.dll", core))!;
    }
}
