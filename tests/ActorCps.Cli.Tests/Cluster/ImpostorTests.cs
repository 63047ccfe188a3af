using System.Net;
using ActorCps.Actors;
using ActorCps.Experiments;

namespace ActorCps.Cli.Tests;

/// <summary>
/// A worker of a cluster with TLS is killed, and something else answers on its port. The others call that port for some seconds
/// only, so the impostor starts in this process, which is quick.
/// </summary>
public sealed class ImpostorTests : ToolTest
{
    [LongTheory]
    [InlineData("theirs")]
    [InlineData(null)]
    public async Task The_run_outlives_a_node_with_other_certificates_or_none(string? certificates)
    {
        Certificates.Create(Scratch["theirs"], TimeSpan.FromDays(1));
        var (run, _, address) = await KillOneOfTwoWorkersAsync();
        var setup = new NodeSetup([Roles.Devices], address, [], new RunCodec(RunOptions.BuiltInCatalog));
        await using var impostor = new ClusterNode(setup with { Tls = certificates is null ? null : Scratch[certificates] });

        await ReachesAsync(run, 20);
        Release(20);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.Equal(certificates is not null, run.Log.Contains("TLS mismatch"));
    }

    [LongFact]
    public async Task The_run_outlives_a_listener_that_hangs_up_and_a_worker_that_met_it_still_hands_over()
    {
        var (run, survivor, address) = await KillOneOfTwoWorkersAsync();
        using var impostor = new ClosingListener(IPEndPoint.Parse(address));
        await ReachesAsync(run, 20);
        Start($"node --join {await run.AddressAsync()} --tls ours {TestPlugins}");
        await run.SaysAsync("joined .*: devices", times: 3);

        ToolProcess.Signal(survivor.Id, "TERM");
        await run.SaysAsync($"left {await survivor.AddressAsync()}");
        Release(20);

        Assert.Equal(await ReferenceAsync(), (await run.EndAsync()).Fingerprints);
        Assert.True(impostor.Calls > 0);
    }

    private async Task<(ToolProcess Run, ToolProcess Survivor, string FreedAddress)> KillOneOfTwoWorkersAsync()
    {
        WriteScenario("admm");
        Certificates.Create(Scratch["ours"], TimeSpan.FromDays(1));
        var run = StartGated("--workers 2 --tls ours", 10, 20);
        var join = $"node --join {await run.AddressAsync()} --tls ours {TestPlugins}";
        var victim = Start(join);
        var survivor = Start(join);
        await ReachesAsync(run, 10);

        ToolProcess.Signal(victim.Id, "KILL");
        await victim.EndAsync();
        Release(10);
        return (run, survivor, await victim.AddressAsync());
    }
}
