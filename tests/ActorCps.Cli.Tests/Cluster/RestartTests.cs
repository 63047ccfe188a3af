using ActorCps.Experiments;

namespace ActorCps.Cli.Tests;

/// <summary>The same command is started again and again, as by a scheduler, and killed at seeded moments.</summary>
public sealed class RestartTests : ToolTest
{
    private const int Lives = 25;

    /// <summary>Each life loses a worker and then its operator, so each case is 50 kills. Spread devices make slower rounds.</summary>
    [LongTheory]
    [InlineData("runs", 3000, 1)]
    [InlineData("devices", 600, 2)]
    public async Task Kills_of_workers_and_of_the_operator_change_no_result(string spread, int rounds, int seed)
    {
        var random = new Random(seed);
        Scratch.Write("quick.conf", "akka.cluster.failure-detector.acceptable-heartbeat-pause = 2s, actorcps.arbiter.down-after = 250ms");
        WriteScenario(
            "federated",
            ("policies", "adaptive,round-robin"), ("seeds", 2), ("rounds", rounds), ("checkpoint.interval_s", 0.1),
            ("faults.0.kind", "loss"), ("faults.0.message", "all"), ("faults.0.probability", 0.1));
        var command = $"run s.toml --out out --resume --json --nodes 2 --spread {spread} --akka-config quick.conf";

        for (var life = 0; life < Lives; life++)
        {
            // The pace keeps the work from ending before its last kill.
            var run = Start(command + " --realtime");
            await AfterRoundsAsync(run, random.Next(1, 30));
            ToolProcess.Signal((await run.WorkersAsync())[random.Next(2)], "KILL");
            await run.SaysAsync("lost ");
            await AfterRoundsAsync(run, random.Next(1, 30));
            ToolProcess.Signal(run.Id, "KILL");
            await run.EndAsync();
        }

        var last = await RunAsync(command);

        var whole = await Experiment.RunAsync(ScenarioFile.Load(Scratch["s.toml"]), new() { Folder = Scratch["whole"] });
        Assert.Equal(whole.Runs.Select(run => run.Fingerprint), last.Fingerprints);
        Assert.Equal(File.ReadAllBytes(Scratch["whole/rounds.csv"]), File.ReadAllBytes(Scratch["out/rounds.csv"]));
        Assert.Equal(File.ReadAllBytes(Scratch["whole/faults.csv"]), File.ReadAllBytes(Scratch["out/faults.csv"]));
    }

    [LongTheory]
    [InlineData("KILL")]
    [InlineData("TERM")]
    public async Task A_standing_worker_serves_the_operator_that_is_started_again_on_the_same_address(string signal)
    {
        WriteScenario("admm", ("checkpoint.interval_s", 0));
        var first = StartGated("--listen 127.0.0.1:0 --resume", 10);
        var address = await first.AddressAsync();
        var worker = Start($"node --join {address} --once {TestPlugins}");
        await ReachesAsync(first, 10);

        ToolProcess.Signal(first.Id, signal);
        await first.EndAsync();
        Release(10);

        Assert.Equal(await ReferenceAsync(), (await StartGated($"--listen {address} --resume").EndAsync()).Fingerprints);
        Assert.Equal(0, (await worker.EndAsync()).ExitCode);
    }

    /// <summary>Waits until the runs under way have written about so many more rounds.</summary>
    private async Task AfterRoundsAsync(ToolProcess run, int rounds)
    {
        const int BytesARow = 200;
        await run.SaysAsync("joined .*: devices", times: 2);
        var start = Written();
        await run.UntilAsync(() =>
        {
            // A resumed run first cuts its rows back to its checkpoint.
            start = Math.Min(start, Written());
            return Written() >= start + (rounds * BytesARow);
        });
    }

    private long Written() => Directory.GetDirectories(Scratch["out/state"])
        .Select(spool => new FileInfo(Path.Combine(spool, "rounds.csv")))
        .Sum(file => file.Exists ? file.Length : 0);
}
