using System.Text.Json;

namespace ActorCps.Cli.Tests;

public sealed class SweepAndReportTests : ToolTest
{
    [Fact]
    public async Task A_sweep_prints_its_cells_and_report_rebuilds_its_files()
    {
        const string Options = "two-sensors --rounds 5 --seeds 2 --set faults.0.kind=loss --json";

        var cells = (await RunAsync($"sweep {Options} --vary faults.0.probability=0.1,0.6 --out out")).Json.GetProperty("cells");

        Assert.Equal("0.6", cells[1].GetProperty("values").GetProperty("faults.0.probability").GetString());
        Assert.Equal(
            (await RunAsync($"run {Options} --set faults.0.probability=0.6")).Fingerprints,
            cells[1].GetProperty("runs").EnumerateArray().Select(run => run.GetProperty("fingerprint").GetString()));

        var table = File.ReadAllText(Scratch["out/sweep.csv"]);
        File.Delete(Scratch["out/sweep.csv"]);
        Assert.Contains("unlimited (bound)", (await RunAsync("report out")).Text);
        Assert.Equal(table, File.ReadAllText(Scratch["out/sweep.csv"]));
    }

    [Fact]
    public async Task A_damaged_cell_fails_the_command_and_spares_the_others()
    {
        Assert.Equal(0, (await RunAsync("sweep two-sensors --vary rounds=2,3 --out out")).ExitCode);
        Scratch.Write("out/cells/1/state/progress.json", "{");
        Directory.Delete(Scratch["out/cells/2"], recursive: true);

        var resumed = await RunAsync("resume out");

        resumed.ShouldFail(1, "1 cell failed");
        Assert.Contains("cell 1 (rounds=2) failed", resumed.Output);
        Assert.True(File.Exists(Scratch["out/cells/2/report.html"]));
    }

    [Fact]
    public async Task Watch_serves_the_rounds_so_far_while_the_run_goes_on()
    {
        WriteScenario("two-sensors", ("rounds", 8));
        var run = StartGated("--watch", 5);
        var address = await run.SaysAsync(@"Watch it at (http://127\.0\.0\.1:\d+/)");
        await ReachesAsync(run, 5);
        using var client = new HttpClient(new HttpClientHandler { UseProxy = false });

        var data = JsonDocument.Parse(await client.GetStringAsync(address + "data.json")).RootElement;
        Release(5);

        Assert.Equal((4, false), (data.GetProperty("rounds").GetInt32(), data.GetProperty("complete").GetBoolean()));
        Assert.Single((await run.EndAsync()).Fingerprints);
    }
}
