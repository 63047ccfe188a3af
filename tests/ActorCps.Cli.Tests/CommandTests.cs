namespace ActorCps.Cli.Tests;

public sealed class CommandTests : ToolTest
{
    [Fact]
    public async Task Init_gives_a_scenario_that_validates_and_runs_as_the_preset_does()
    {
        Scratch.Write("s.toml", (await RunAsync("init two-sensors")).Text);

        Assert.Contains("is valid", (await RunAsync("validate s.toml")).Text);
        var run = await RunAsync("run s.toml --json --out out");
        Assert.Equal((await RunAsync("run two-sensors --json")).Fingerprints, run.Fingerprints);
        Assert.Equal(File.ReadAllText(Scratch["out/summary.json"]), run.Output.ReplaceLineEndings("\n"));
        Assert.True(File.Exists(Scratch["out/report.html"]));
        (await RunAsync("run s.toml --out out")).ShouldFail(2, "already holds results");
    }

    [Theory]
    [InlineData("run demand-respons", "Did you mean 'demand-response'?")]
    [InlineData("run missing.toml", "no such file")]
    [InlineData("run two-sensors --polcy hybrid", "Did you mean '--policy'?")]
    [InlineData("run two-sensors --rounds many", "--rounds: rounds must be a whole number")]
    [InlineData("run two-sensors --set radio.power_w=-1", "--set radio.power_w=-1: radio.power_w must be")]
    [InlineData("run two-sensors --nodes 0", "--nodes must be")]
    [InlineData("resume .", "is not a run folder")]
    [InlineData("node --roles operator", "An operator runs a scenario")]
    [InlineData("list --plugin missing.dll", "no such plug-in")]
    public async Task Bad_input_exits_with_2_and_one_line_before_any_work(string arguments, string complaint)
    {
        var result = await RunAsync(arguments);

        result.ShouldFail(2, complaint);
        Assert.Single(result.Log.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.Empty(result.Output);
        Assert.Empty(Directory.EnumerateFileSystemEntries(Scratch.Root));
    }

    [Theory]
    [InlineData("hybrid", "a b", 160)]
    [InlineData("exact", "b c", 220)]
    public async Task Allocate_solves_the_textbook_knapsack(string policy, string granted, double utility)
    {
        Scratch.Write("offers.csv", "device,utility,blocks\na,60,10\nb,100,20\nc,120,30\nd,999,51\n");

        var json = (await RunAsync($"allocate offers.csv --budget 50 --policy {policy} --json")).Json;

        Assert.Equal(granted, string.Join(' ', json.GetProperty("granted").EnumerateArray()));
        Assert.Equal((utility, 240), (json.GetProperty("utility").GetDouble(), json.GetProperty("upper_bound").GetDouble()));
    }

    [UnixFact]
    public async Task One_core_without_vector_instructions_gives_the_same_fingerprint()
    {
        WriteScenario("federated");

        Assert.Equal(
            await ReferenceAsync(),
            (await RunAsync("run s.toml --json", "env DOTNET_PROCESSOR_COUNT=1 DOTNET_EnableHWIntrinsic=0")).Fingerprints);
    }

    [UnixFact]
    public async Task Ctrl_C_exits_with_130_and_the_folder_resumes_to_the_same_rounds()
    {
        WriteScenario("admm", ("rounds", 600));
        var run = StartGated("--realtime", 5);
        await ReachesAsync(run, 5);

        (await RunAsync($"resume out {TestPlugins}")).ShouldFail(2, "being written by another");
        ToolProcess.Signal(run.Id, "INT");
        Release(5);

        (await run.EndAsync()).ShouldFail(130, "actorcps resume out");
        Assert.Equal(await ReferenceAsync(), (await RunAsync($"resume out --json {TestPlugins}")).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
    }

    [UnixFact]
    public async Task A_disk_that_takes_no_more_exits_with_1_and_the_folder_resumes_to_the_same_rounds()
    {
        WriteScenario("demand-response", ("rounds", 400), ("checkpoint.interval_s", 0.01));
        Scratch.Write("limit.sh", "trap '' XFSZ; ulimit -f 40; DOTNET_EnableWriteXorExecute=0 exec \"$@\"");

        (await RunAsync("run s.toml --out out", "sh limit.sh")).ShouldFail(1, "Cannot write");

        Assert.Equal(await ReferenceAsync(), (await RunAsync("resume out --json")).Fingerprints);
        Assert.Equal(Rows("reference/rounds.csv"), Rows("out/rounds.csv"));
    }
}
