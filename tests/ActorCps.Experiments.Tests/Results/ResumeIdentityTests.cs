using System.Text.Json.Nodes;

namespace ActorCps.Experiments.Tests;

/// <summary>A folder goes on only with the data and the code that it began with.</summary>
public sealed class ResumeIdentityTests : IDisposable
{
    private static readonly Scenario Small = new Scenario("demand-response").With("devices", 6).With("rounds", 8)
        .With("radio.interval_s", 0.0005).With("checkpoint.interval_s", 0);

    private readonly Scratch scratch = new();

    private string Folder => scratch["run"];

    private Scenario Traced => Small.With("policies", "hybrid").With("radio.channel", "trace").With("radio.trace", scratch["logs"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false, "a.csv in radio.trace, b.csv in radio.trace")]
    [InlineData(true, "have changed places")]
    public async Task Logs_that_change_places_are_refused_and_resume_once_they_are_back(bool isOfFirstRelease, string message)
    {
        WriteLogs(20, -20);
        var whole = await Experiment.RunAsync(Traced);
        await Interrupted.RunAsync(Traced, new() { Folder = Folder }, "hybrid", round: 4);
        ForgetAsTheFirstReleaseDid(isOfFirstRelease);

        WriteLogs(-20, 20);
        Assert.Contains(message, (await Assert.ThrowsAsync<InputException>(() => Experiment.ResumeAsync(Folder))).Message);
        WriteLogs(20, -20);
        Assert.Equal(whole.Runs, (await Experiment.ResumeAsync(Folder)).Runs, (a, b) => a.Fingerprint == b.Fingerprint);
    }

    [Fact]
    public async Task A_sweep_refuses_logs_that_change_places()
    {
        WriteLogs(20, -20);
        await InterruptSweepAsync(Traced, new(), "hybrid");
        WriteLogs(-20, 20);

        Assert.Contains("have changed", (await Assert.ThrowsAsync<InputException>(() => Sweep.ResumeAsync(Folder))).Message);
    }

    [Fact]
    public void A_node_is_refused_whose_logs_have_changed_places_or_whose_two_files_have()
    {
        string Refusal(Scenario scenario, Action swap)
        {
            var order = new RunCodec(RunOptions.BuiltInCatalog).Describe(new ExperimentPlan(scenario, new()).Plan(0));
            new RunCodec(RunOptions.BuiltInCatalog).Rebuild(order, _ => null);
            swap();
            return Assert.Throws<InputException>(() => new RunCodec(RunOptions.BuiltInCatalog).Rebuild(order, _ => null)).Message;
        }

        const string One = "label,a\n0,1\n1,2\n", Other = "label,a\n0,3\n1,4\n";
        WriteLogs(20, -20);
        var learning = new Scenario("federated").With("devices", 1)
            .With("data.path", scratch.Write("x/data.csv", One)).With("data.test_path", scratch.Write("y/data.csv", Other));

        Assert.Contains("a.csv in radio.trace", Refusal(Traced, () => WriteLogs(-20, 20)));
        Assert.Contains("data.test_path", Refusal(learning, () =>
        {
            scratch.Write("x/data.csv", Other);
            scratch.Write("y/data.csv", One);
        }));
    }

    [Fact]
    public async Task Another_policy_of_the_same_name_is_refused_unless_it_is_allowed_and_then_recorded()
    {
        var scenario = Small.With("policies", "mine");
        await Interrupted.RunAsync(scenario, With(new Weighted(1)) with { Folder = Folder }, "mine", round: 2);
        await Interrupted.At(With(new Weighted(1)), "mine", 4, 1, (options, cancel) => Experiment.ResumeAsync(Folder, options, cancel));
        var before = File.ReadAllText(scratch["run/rounds.csv"]);

        foreach (var other in new Policy[] { new Weighted(2), new Nothing() })
        {
            var error = await Assert.ThrowsAsync<InputException>(() => Experiment.ResumeAsync(Folder, With(other)));
            Assert.Contains("The code of the policy 'mine' is not what", error.Message);
        }

        Assert.Equal(before, File.ReadAllText(scratch["run/rounds.csv"]));
        Assert.Empty(Experiment.ReadSummary(Folder).Warnings);

        var allowed = With(new Nothing()) with { AllowChangedCode = true };
        await Interrupted.At(allowed, "mine", 6, 1, (options, cancel) => Experiment.ResumeAsync(Folder, options, cancel));
        var summary = await Experiment.ResumeAsync(Folder, With(new Nothing()));
        Assert.Contains("policy 'mine' was changed with 0 of 1 run done", summary.Warnings.Single());
        Assert.Equal(summary.Warnings, Experiment.ReadSummary(Folder).Warnings);
    }

    [Fact]
    public async Task A_sweep_refuses_another_policy_before_it_starts_a_cell()
    {
        await InterruptSweepAsync(Small.With("policies", "mine"), With(new Weighted(1)), "mine");

        await Assert.ThrowsAsync<InputException>(() => Sweep.ResumeAsync(Folder, With(new Weighted(2))));
        Assert.False(Directory.Exists(scratch["run/cells/2"]));
        await Sweep.ResumeAsync(Folder, With(new Weighted(2)) with { AllowChangedCode = true });
        Assert.Contains(SweepTally.WarningsOf(SweepFolder.Open(Folder)), warning => warning.Contains("with 0 of 2 cells done"));
    }

    [Theory]
    [InlineData("run SCRIPT 1", "pass", true)]
    [InlineData("run COPY 1", "pass", true)]
    [InlineData("run SCRIPT 1", "fail", false)]
    [InlineData("run SCRIPT 2", "pass", false)]
    [InlineData("run SCRIPT", "pass", false)]
    public void A_program_is_known_by_its_words_and_the_files_that_they_name(string command, string script, bool isSame)
    {
        Dictionary<string, CodeMark[]> Identity(string words)
        {
            var spelt = words.Replace("SCRIPT", $"'{scratch["a.py"]}'").Replace("COPY", $"'{scratch["b.py"]}'");
            using var program = new ProgramPolicy("mine", $"{spelt} '{scratch["log"]}'");
            var catalog = new RunOptions { Policies = [program] }.Catalog;
            return CodeIdentity.Of(catalog, catalog.UserCode.Values);
        }

        scratch.Write("a.py", "pass");
        var recorded = Identity("run SCRIPT 1");
        Array.ForEach(["a.py", "b.py", "log"], name => scratch.Write(name, script));

        Assert.Equal(isSame ? [] : ["policy 'mine'"], CodeIdentity.Changes(recorded, Identity(command)));
    }

    [Theory]
    [InlineData("main.py", true)]
    [InlineData("helper.py", true)]
    [InlineData("tools/deep/rank.py", true)]
    [InlineData("weights.txt", true)]
    [InlineData("plot.py", false)]
    public void A_program_is_known_by_the_values_of_its_options_and_by_what_it_imports(string edited, bool matters)
    {
        scratch.Write("main.py", "import sys, helper");
        scratch.Write("helper.py", "def rank():\n    from tools.deep import rank\nimport main");
        Array.ForEach(["tools/deep/rank.py", "weights.txt", "plot.py"], name => scratch.Write(name, "1"));
        string[] words = ["run", scratch["main.py"], $"--weights={scratch["weights.txt"]}"];
        string Hashes() => ProgramFiles.HashOf(words, 1) + ProgramFiles.HashOf(words, 2);
        var before = Hashes();

        File.AppendAllText(scratch[edited], "\n2");

        Assert.Equal(matters, before != Hashes());
    }

    [Fact]
    public void A_program_is_found_on_the_path_and_an_argument_is_not() =>
        Assert.Equal([true, false], Enumerable.Range(0, 2).Select(place => ProgramFiles.HashOf(["sh", "sh"], place) is not null));

    private static RunOptions With(Policy policy) => new() { Policies = [policy] };

    private void WriteLogs(int first, int second)
    {
        scratch.Write("logs/a.csv", $"snr\n{first}");
        scratch.Write("logs/b.csv", $"snr\n{second}");
    }

    private Task InterruptSweepAsync(Scenario scenario, RunOptions options, string policy) => Interrupted.At(
        options with { Folder = Folder }, policy, 4, 1, (stopping, cancel) => Sweep.RunAsync(scenario, ["rounds=8,9"], stopping, cancel));

    private void ForgetAsTheFirstReleaseDid(bool forgets)
    {
        var progress = JsonNode.Parse(File.ReadAllText(scratch["run/state/progress.json"]))!.AsObject();
        string[] keys = forgets ? ["data_roles", "code", "grant_map_order"] : [];
        Array.ForEach(keys, key => Assert.True(progress.Remove(key)));
        scratch.Write("run/state/progress.json", progress.ToJsonString());
    }

    private sealed class Weighted(int take) : Policy("mine", "Grants the first offers")
    {
        public override IEnumerable<int> Grant(SchedulingRound round) =>
            Enumerable.Range(0, round.Offers.Count).Where(offer => round.Offers[offer].Blocks * take <= round.Budget).Take(take);
    }

    private sealed class Nothing() : Policy("mine", "Grants nothing")
    {
        public override IEnumerable<int> Grant(SchedulingRound round) => [];
    }
}
