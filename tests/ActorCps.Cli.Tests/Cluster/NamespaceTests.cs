using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace ActorCps.Cli.Tests;

/// <summary>
/// Hosts in network namespaces of the test's own, around a bridge in another. Nothing touches the machine's network.
/// </summary>
public sealed class NamespaceTests : ToolTest
{
    private const string Operator = "10.213.0.1";

    private readonly string prefix = $"acps{Guid.NewGuid():N}"[..12];
    private readonly List<string> namespaces = [];

    [NamespaceFact]
    public async Task The_compose_commands_form_a_tls_cluster_that_outlasts_a_partition()
    {
        BuildNetwork(hosts: 4);
        WriteScenario("admm");
        Array.ForEach([10, 20], round => Scratch.Write($"hold-{round}", ""));
        Assert.Equal(0, (await RunAsync(ComposeCommand("certs"))).ExitCode);
        var run = Start($"{ComposeCommand("operator")} --policy gate --json --plugin-timeout 600 {TestPlugins}", On(1));
        ToolProcess[] others =
        [
            .. new[] { "worker", "worker", "worker" }
                .Select((service, i) => Start($"{ComposeCommand(service)} {TestPlugins}", On(i + 2))),
        ];
        await ReachesAsync(run, 10);

        Ip($"-n {prefix}0 link set port4 nomaster");
        Release(10);
        await run.SaysAsync("lost 10.213.0.4");
        await ReachesAsync(run, 20);
        await others[2].SaysAsync("starts again");
        Ip($"-n {prefix}0 link set port4 master hub");
        await run.SaysAsync("joined 10.213.0.4", times: 2);
        Release(20);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.All(
            await Task.WhenAll(others.Select(node => node.EndAsync())),
            ended => Assert.True(ended.ExitCode == 0, $"{ended.Log}\nThe operator said:\n{run.Log}"));
    }

    [NamespaceFact]
    public async Task Eight_nodes_on_slow_links_finish_a_sweep_and_a_run_and_lose_nobody()
    {
        const int Hosts = 8;
        await BuildSlowNetworkAsync(Hosts, delayMs: 20);
        WriteScenario("federated", ("devices", 21), ("seeds", 2));
        var cluster = $"--insecure --json --listen {Operator}:2552 --workers {Hosts - 1}";
        ToolProcess[] workers =
        [
            .. Enumerable.Range(2, Hosts - 1)
                .Select(host => Start($"node --insecure --listen 0.0.0.0:2552 --join {Operator}:2552 --join-timeout 120", On(host))),
        ];

        var sweep = await RunAsync($"sweep s.toml --vary rounds=30,31,32,33,34,35,36 --out sweep {cluster}", On(1));
        var run = await RunAsync($"run s.toml --spread devices {cluster}", On(1));

        var reference = await ReferenceAsync();
        var firstCell = sweep.Json.GetProperty("cells")[0].GetProperty("runs").EnumerateArray();
        Assert.Equal(reference, firstCell.Select(one => one.GetProperty("fingerprint").GetString()));
        Assert.Equal(reference, run.Fingerprints);
        Assert.DoesNotMatch("lost|rewound|starts again", sweep.Log + run.Log + string.Concat(workers.Select(worker => worker.Log)));
    }

    [NamespaceFact("iptables")]
    public async Task Behind_a_firewall_that_leaves_one_port_open_a_run_has_the_same_result_and_says_why_it_is_slower()
    {
        BuildNetwork(hosts: 2);
        Array.ForEach([1, 2], host => Ip($"netns exec {prefix}{host} iptables -A INPUT -p tcp --syn ! --dport 2552 -j DROP"));

        // Two tries of a link take 10 s, and these rounds at least 20.
        WriteScenario("demand-response", ("policies", "hybrid"), ("rounds", 200), ("radio.interval_s", 0.1));
        Start($"node --insecure --listen 0.0.0.0:2552 --join {Operator}:2552 --once", On(2));

        var run = await RunAsync($"run s.toml --realtime --insecure --json --listen {Operator}:2552", On(1));

        Assert.Equal(await ReferenceAsync(), run.Fingerprints);
        Assert.Single(Regex.Matches(run.Log, "no direct link to 10.213.0.2:2552 .*no answer"));
        Assert.DoesNotMatch("lost|rewound", run.Log);
    }

    [NamespaceFact("iptables")]
    public async Task Workers_that_lose_touch_only_with_each_other_are_given_time_and_then_removed()
    {
        var run = await PartTwoWorkersAsync();

        // A node that the operator did not hear either would be gone after 5 s.
        await Task.Delay(TimeSpan.FromSeconds(8));
        Assert.DoesNotContain("lost", run.Log);
        await run.SaysAsync("lost 10.213.0.");
    }

    [NamespaceFact("iptables")]
    public async Task A_worker_whose_network_fails_by_degrees_takes_no_healthy_one_along()
    {
        var run = await PartTwoWorkersAsync();

        // After 4 s each has called the other unreachable.
        await Task.Delay(TimeSpan.FromSeconds(5));
        Ip($"-n {prefix}0 link set port2 nomaster");
        await run.SaysAsync("lost 10.213.0.2");
        Release(10);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.DoesNotContain("lost 10.213.0.3", run.Log);
    }

    public override void Dispose()
    {
        base.Dispose();
        namespaces.ForEach(name => Ip($"netns delete {name}"));
    }

    private static void Ip(string arguments)
    {
        using var ip = Process.Start("ip", arguments);
        ip.WaitForExit();
        Assert.Equal(0, ip.ExitCode);
    }

    /// <summary>A service's command from the Compose file, with the test's address, folders and scenario for the container's.</summary>
    private static string ComposeCommand(string service)
    {
        var compose = File.ReadAllText(Repository.PathOf("docker/compose.yaml"));
        var words = JsonSerializer.Deserialize<string[]>(
            Regex.Match(compose, $@"(?s)\n  {service}:.*?command: (\[.*?\])").Groups[1].Value)!;
        var line = Regex.Replace(string.Join(' ', words).Replace("${SCENARIO:-demand-response}", "s.toml"), @"\$\{\w+:-(\w+)\}", "$1");
        return line.Replace("operator:", Operator + ":").Replace(" /certs", " certs").Replace("/work/", "");
    }

    private string On(int host) => $"ip netns exec {prefix}{host}";

    /// <summary>Holds a run in round 10, and cuts its workers on hosts 2 and 3 off from each other.</summary>
    private async Task<ToolProcess> PartTwoWorkersAsync()
    {
        BuildNetwork(hosts: 3);
        WriteScenario("admm");
        Scratch.Write("hold-10", "");
        var run = Start(
            $"run s.toml --insecure --json --listen {Operator}:2552 --workers 2 --policy gate --plugin-timeout 600 {TestPlugins}", On(1));
        Array.ForEach([2, 3], host => Start($"node --insecure --listen 0.0.0.0:2552 --join {Operator}:2552 {TestPlugins}", On(host)));
        await ReachesAsync(run, 10);
        Ip($"netns exec {prefix}2 iptables -A INPUT -s 10.213.0.3 -j DROP");
        return run;
    }

    private void AddNamespaces(int hosts)
    {
        for (var host = 0; host <= hosts; host++)
        {
            Ip($"netns add {prefix}{host}");
            namespaces.Add($"{prefix}{host}");
        }
    }

    private async Task BuildSlowNetworkAsync(int hosts, int delayMs)
    {
        AddNamespaces(hosts);
        var script = Repository.PathOf("tests/ActorCps.Cli.Tests/Harness/slow_links.py");
        await StartProgram($"{On(0)} python3 \"{script}\" {hosts} {delayMs}").SaysAsync("open");
        for (var host = 1; host <= hosts; host++)
        {
            Ip($"-n {prefix}0 link set link{host} netns {prefix}{host}");
            Ip($"-n {prefix}{host} address add 10.213.0.{host}/24 dev link{host}");
            Ip($"-n {prefix}{host} link set link{host} up");
            Ip($"-n {prefix}{host} link set lo up");
        }
    }

    private void BuildNetwork(int hosts)
    {
        AddNamespaces(hosts);
        Ip($"-n {prefix}0 link add hub up type bridge");
        for (var host = 1; host <= hosts; host++)
        {
            Ip($"-n {prefix}0 link add port{host} up master hub type veth peer name eth0 netns {prefix}{host}");
            Ip($"-n {prefix}{host} address add 10.213.0.{host}/24 dev eth0");
            Ip($"-n {prefix}{host} link set eth0 up");
            Ip($"-n {prefix}{host} link set lo up");
        }
    }

    private sealed class NamespaceFactAttribute : FactAttribute
    {
        public NamespaceFactAttribute(string program = "ip") => Skip = RealData.SkipReason(null, isLong: true)
            ?? UnixFactAttribute.SkipReason("ip") ?? UnixFactAttribute.SkipReason(program)
            ?? (OperatingSystem.IsLinux() && Environment.IsPrivilegedProcess ? null : "Needs root on Linux, to make network namespaces.");
    }
}
