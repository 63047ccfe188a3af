using ActorCps.Experiments;

namespace ActorCps.Cli.Tests;

/// <summary>
/// Runs a self-contained Arm64 build under QEMU. On Debian that takes <c>qemu-user</c>, and after <c>dpkg --add-architecture arm64</c>
/// also <c>libc6:arm64</c>, <c>libstdc++6:arm64</c> and <c>libssl3:arm64</c>.
/// </summary>
public sealed class Arm64Tests : ToolTest
{
    private const string Emulated = "env DOTNET_EnableWriteXorExecute=0 DOTNET_GCHeapHardLimit=0x40000000 qemu-aarch64 arm64/actorcps";

    private static readonly TimeSpan EmulatedPatience = TimeSpan.FromMinutes(15);

    /// <summary>It is one test, so that the tool is built once.</summary>
    [Arm64Fact]
    public async Task Every_application_and_a_mixed_cluster_have_the_fingerprints_of_this_processor()
    {
        var project = Repository.PathOf("src/ActorCps.Cli");
        var options = "--runtime linux-arm64 --self-contained -p:PublishReadyToRun=true -p:RunAnalyzers=false";
        Assert.NotNull((await Patiently($"dotnet publish \"{project}\" {options} --disable-build-servers -o arm64").EndAsync()).Text);

        foreach (var application in RunOptions.BuiltInCatalog.Applications)
        {
            WriteScenario(application.Name, ("policies", "hybrid,adaptive"), ("rounds", 12));
            await CompareAsync(application.Name);
        }

        WriteScenario(
            "fedavg",
            ("policies", "adaptive"), ("rounds", 12), ("network.sites", 7), ("network.indoor_share", 0.5), ("network.p0_dbm", -85),
            ("radio.rate", "mcs"), ("radio.speed_mps", 1));
        await CompareAsync("a network");
        await CompareInAClusterAsync();
    }

    private async Task CompareAsync(string name)
    {
        var here = (await RunAsync("run s.toml --json")).Fingerprints;
        var there = (await Patiently($"{Emulated} run s.toml --json").EndAsync()).Fingerprints;

        Assert.True(here.SequenceEqual(there), $"The fingerprints of {name} differ.");
    }

    /// <summary>Each worker gets half of the devices and of the base stations.</summary>
    private async Task CompareInAClusterAsync()
    {
        const string Slow = "--akka-config slow.conf";
        Scratch.Write("slow.conf", "akka.cluster.failure-detector.acceptable-heartbeat-pause = 120s\nakka.remote.handshake-timeout = 120s");
        var run = Start($"run s.toml --json --out mixed --listen 127.0.0.1:0 --workers 2 --set cluster.wait_s=600 {Slow}");
        run.Patience = EmulatedPatience;
        var node = $"node --join {await run.AddressAsync()} --join-timeout 300 --once {Slow}";

        Start(node);
        Patiently($"{Emulated} {node}");

        Assert.Equal((await RunAsync("run s.toml --json")).Fingerprints, (await run.EndAsync()).Fingerprints);
        Assert.Equal(2, Rows("mixed/events.csv").Count(row => row.EndsWith(",devices", StringComparison.Ordinal)));
        Assert.DoesNotContain(Rows("mixed/events.csv"), row => row.Contains(",lost,"));
    }

    private ToolProcess Patiently(string commandLine)
    {
        var process = StartProgram(commandLine);
        process.Patience = EmulatedPatience;
        return process;
    }

    private sealed class Arm64FactAttribute : FactAttribute
    {
        public Arm64FactAttribute() => Skip = RealData.SkipReason(null, isLong: true) ?? UnixFactAttribute.SkipReason("qemu-aarch64")
            ?? (File.Exists("/usr/lib/aarch64-linux-gnu/libssl.so.3") ? null : "Needs Arm64's libc, libstdc++ and libssl.");
    }
}
