using System.Text.RegularExpressions;

namespace ActorCps.Cli.Tests;

public sealed class UserCodeTests : ToolTest
{
    [Fact]
    public async Task The_example_plug_ins_give_the_same_result_on_a_cluster()
    {
        var command = $"run tracking --policy aged-hybrid --set radio.channel=blockage --rounds 20 --json {ExamplePlugins}";

        Assert.Equal((await RunAsync(command)).Fingerprints, (await RunAsync(command + " --nodes 2")).Fingerprints);
    }

    [UnixFact("python3")]
    public async Task The_python_example_decides_as_hybrid_does()
    {
        WriteScenario("demand-response");
        File.Copy(Path.Combine(AppContext.BaseDirectory, "policy.py"), Scratch["policy.py"]);

        var run = await RunAsync("run s.toml --policy mine --policy-command \"mine=python3 policy.py\" --json");

        Assert.Equal(await ReferenceAsync(), run.Fingerprints);
    }

    [Theory]
    [InlineData("--policy throws", "policy 'throws' from ActorCps.Cli.Tests.dll failed in round 1: out of ideas")]
    [InlineData(
        "--policy greedy",
        "policy 'greedy' from ActorCps.Cli.Tests.dll failed in round 1: it granted 2 resource blocks, beyond the budget of 1")]
    [InlineData("--policy gate --plugin-timeout 2", "policy 'gate' from ActorCps.Cli.Tests.dll")]
    [InlineData("--set radio.channel=negative", "channel 'negative' from ActorCps.Cli.Tests.dll failed in round 1")]
    public async Task A_plug_in_that_throws_hangs_or_overspends_is_named(string arguments, string complaint)
    {
        Scratch.Write("hold-1", "");

        (await RunAsync($"run two-sensors {arguments} {TestPlugins}")).ShouldFail(1, complaint);
    }

    [Fact]
    public async Task A_plug_in_that_hangs_on_a_cluster_is_named()
    {
        Scratch.Write("hold-1", "");

        var run = await RunAsync($"run two-sensors --policy gate --plugin-timeout 2 --nodes 1 {TestPlugins}");

        run.ShouldFail(1, "The policy 'gate' from ActorCps.Cli.Tests.dll gave no answer for 2 s, in Grant.");
    }

    [LongFact]
    public async Task A_program_is_not_blamed_for_the_time_that_a_round_waits_behind_other_runs()
    {
        Scratch.Write("p.sh", """while read line; do sleep 2; echo '{"grants": [0]}'; done""");

        var run = await RunAsync(
            "run two-sensors --rounds 2 --seeds 2 --jobs 2 --policy mine --policy-command \"mine=sh p.sh\" --plugin-timeout 3 --json");

        Assert.Equal(2, run.Fingerprints.Length);
    }

    [UnixFact]
    public async Task A_program_that_exits_hangs_babbles_or_overspends_is_named()
    {
        (string Script, int Timeout, string Complaint)[] cases =
        [
            ("exit 3", 60, "exit code 3"),
            ("read line; read line", 2, "gave no answer for 2 s"),
            ("read line; echo hello; read line", 60, "it wrote 'hello'"),
            ("read line; echo '{\"grants\": [0, 1]}'; read line", 60, "beyond the budget"),
        ];
        foreach (var (script, timeout, complaint) in cases)
        {
            Scratch.Write("p.sh", script);

            var result = await RunAsync($"run two-sensors --policy mine --policy-command \"mine=sh p.sh\" --plugin-timeout {timeout}");

            result.ShouldFail(1, complaint);
            Assert.Contains("policy 'mine' (sh p.sh)", result.Log);
        }
    }

    [UnixFact]
    public async Task A_stray_line_fails_one_cell_of_a_sweep_and_a_hang_ends_the_sweep()
    {
        const string Sweep = "sweep two-sensors --rounds 2 --policy mine --vary seed=1,2,3 --jobs 1 --policy-command \"mine=sh p.sh\"";
        Scratch.Write("p.sh", """
            read line; [ -e warned ] || { touch warned; echo warning; echo '{"grants": []}'; }
            echo '{"grants": [0]}'; while read line; do echo '{"grants": [0]}'; done
            """);
        (await RunAsync(Sweep + " --out out")).ShouldFail(1, "1 cell failed");
        Assert.All([2, 3], cell => Assert.Equal(1, Experiments.Experiment.ReadSummary(Scratch[$"out/cells/{cell}"]).Runs[0].DeliveredMean));

        Scratch.Write("p.sh", "read line; read line");
        (await RunAsync(Sweep + " --plugin-timeout 2")).ShouldFail(1, "gave no answer");
    }

    [UnixFact]
    public async Task A_finished_folder_does_not_pass_for_the_results_of_a_changed_program()
    {
        const string Command = "run two-sensors --rounds 2 --policy mine --policy-command \"mine=sh p.sh\" --out out --resume --json";
        Scratch.Write("p.sh", """while read line; do echo '{"grants": [0]}'; done""");
        var first = await RunAsync(Command);

        Scratch.Write("p.sh", """while read line; do echo '{"grants": [1]}'; done""");

        (await RunAsync(Command)).ShouldFail(2, "The code of the policy 'mine' is not what out began with");
        Assert.Equal(first.Fingerprints, (await RunAsync(Command + " --allow-changed-code")).Fingerprints);
    }

    [LongTheory]
    [InlineData("auto", 0)]
    [InlineData("runs", 2)]
    public async Task A_worker_never_runs_a_program_that_differs_from_the_operators(string spread, int workersExitCode)
    {
        const string Command = "run two-sensors --rounds 2 --seeds 2 --policy mine --policy-command \"mine=sh p.sh\" --json";
        const string Worker = "node --once --policy-command";
        Scratch.Write("p.sh", """while read line; do echo '{"grants": [0]}'; done""");
        Scratch.Write("other.sh", """while read line; do echo '{"grants": [1]}'; done""");
        var run = Start($"{Command} --listen 127.0.0.1:0 --spread {spread}");
        var address = await run.AddressAsync();

        var other = await RunAsync($"{Worker} \"mine=sh other.sh\" --join {address}");
        if (workersExitCode != 0)
        {
            other.ShouldFail(workersExitCode, "its policy 'mine' differs from the operator's");
            await RunAsync($"{Worker} \"mine=sh p.sh\" --join {address}");
        }

        Assert.Equal((await RunAsync(Command)).Fingerprints, (await run.EndAsync()).Fingerprints);
    }

    [Fact]
    public async Task A_scenario_alone_loads_no_code()
    {
        Scratch.Write("s.toml", "application = 'two-sensors'\npolicies = ['python3 policy.py']");

        (await RunAsync("run s.toml")).ShouldFail(2, "needs --plugin or --policy-command");
    }

    [Fact]
    public async Task Chaos_writes_a_scenario_that_repeats_the_failure()
    {
        var found = await RunAsync($"chaos fragile --seeds 50 {TestPlugins}");
        var again = await RunAsync(Regex.Match(found.Output, "actorcps (chaos .*)").Groups[1].Value);

        Assert.All([found, again], result => Assert.Equal((1, true), (result.ExitCode, result.Output.Contains("never been refused"))));
    }
}
