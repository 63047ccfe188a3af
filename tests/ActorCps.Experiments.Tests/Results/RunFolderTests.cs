using System.Collections.Concurrent;

namespace ActorCps.Experiments.Tests;

public sealed class RunFolderTests : IDisposable
{
    private static readonly Scenario Small = ChaosSearch.Miniature(new Scenario("admm"), RunOptions.BuiltInCatalog)
        .With("rounds", 12).With("seeds", 2).With("policies", "hybrid,adaptive")
        .WithFault(new Fault("loss").With("message", "all").With("probability", 0.2));

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_seed_fixes_the_fingerprint_whatever_runs_beside_it()
    {
        var all = await Experiment.RunAsync(Small);
        var alone = await Experiment.RunAsync(Small.With("seed", 2).With("seeds", 1).With("policies", "adaptive"));

        Assert.Equal(all.Runs[3].Fingerprint, alone.Runs.Single().Fingerprint);
        Assert.Equal(4, all.Runs.DistinctBy(run => run.Fingerprint).Count());
    }

    [Fact]
    public async Task The_summary_has_the_same_seed_without_faults_beside_each_run()
    {
        var (faulty, clean) = (await Experiment.RunAsync(Small), await Experiment.RunAsync(Small.WithFaults([])));

        Assert.Equal(clean.Runs.Select(run => run.Fingerprint), faulty.Runs.Select(run => run.WithoutFaults!.Fingerprint));
    }

    [Fact]
    public async Task The_files_agree_with_one_another_and_the_resolved_scenario_repeats_them()
    {
        var summary = await RunAsync("a", Small, jobs: 3);
        await RunAsync("b", ScenarioFile.Load(scratch["a/scenario.toml"]), jobs: 1);

        var rounds = Rows("a/rounds.csv");
        Assert.StartsWith(
            "policy,seed,round,goal,offered,granted,delivered,blocks_used,blocks_budget,utility,",
            File.ReadAllText(scratch["a/rounds.csv"]));
        Assert.Equal(summary.Runs.Select(run => run.GoalFinal!.Value), rounds.Where(row => row[2] == "12").Select(row => Number(row[3])));
        Assert.Equal(rounds.Sum(row => Number(row[4])), Rows("a/offers.csv").Count);
        Assert.Equal(rounds.Sum(row => Number(row[6])), Rows("a/offers.csv").Count(row => row[10] == "delivered"));
        Assert.Equal(summary.Runs.Sum(run => run.Faults), Rows("a/faults.csv").Count);
        AssertSameFiles("a", "b");
    }

    [Theory]
    [InlineData(3, false)]
    [InlineData(19, false)]
    [InlineData(19, true)]
    [InlineData(45, true)]
    [InlineData(70, false)]
    public async Task A_run_that_is_interrupted_or_fails_resumes_to_the_same_files(int afterRounds, bool fails)
    {
        var scenario = Small.With("checkpoint.interval_s", 0);
        await RunAsync("whole", scenario, jobs: 1);
        using var cancel = new CancellationTokenSource();
        var seen = 0;
        var saved = new ConcurrentBag<(string Policy, int Seed, int Round)>();
        void Stop(RoundProgress round)
        {
            var isDue = Interlocked.Increment(ref seen) == afterRounds;
            if (isDue && fails)
            {
                throw new IOException("The power failed.");
            }

            saved.Add((round.Policy, round.Seed, round.Report.Round));
            if (isDue)
            {
                cancel.Cancel();
            }
        }

        var options = new RunOptions { Folder = scratch["cut"], Trace = true, Jobs = 2, OnRound = Stop, StopGrace = Stall.Patience };
        var stopped = await Record.ExceptionAsync(() => Experiment.RunAsync(scenario, options, cancel.Token));
        Assert.True(fails ? stopped is RunFailedException : stopped is OperationCanceledException, stopped?.ToString());
        Assert.False(Experiment.ReadSummary(scratch["cut"]).Complete);
        var resumed = new ConcurrentBag<(string Policy, int Seed, int Round)>();
        await Experiment.ResumeAsync(
            scratch["cut"], new RunOptions { OnRound = round => resumed.Add((round.Policy, round.Seed, round.Report.Round)) });

        // Of the 96 rounds, only those of an unfinished twin without faults are done twice: it keeps no checkpoints.
        AssertSameFiles("whole", "cut");
        Assert.Equal(96, saved.Union(resumed).Count());
        Assert.All(saved.Intersect(resumed), round =>
        {
            Assert.EndsWith("without faults", round.Policy);
            Assert.DoesNotContain(round with { Round = 12 }, saved);
        });
    }

    [Fact]
    public async Task Results_are_not_overwritten_unless_asked_and_other_files_never()
    {
        await RunAsync("a", Small, jobs: 1);
        var notes = scratch.Write("a/notes.txt", "mine");
        var own = scratch.Write("project/artifacts/model.bin", "mine");
        var before = File.ReadAllText(scratch["a/summary.json"]);
        var other = new Scenario("two-sensors");

        Assert.Contains("--overwrite", (await Assert.ThrowsAsync<InputException>(() => RunAsync("a", other, 1))).Message);
        Assert.Equal(before, File.ReadAllText(scratch["a/summary.json"]));
        await Assert.ThrowsAsync<InputException>(
            () => Experiment.RunAsync(other, new RunOptions { Folder = scratch["project"], Overwrite = true }));
        await Experiment.RunAsync(other, new RunOptions { Folder = scratch["a"], Overwrite = true });

        Assert.Equal([true, true, false], new[] { notes, own, scratch["a/faults.csv"] }.Select(File.Exists));
    }

    [Fact]
    public async Task Resume_writes_a_lost_summary_again()
    {
        await RunAsync("a", Small, jobs: 2);
        var summary = File.ReadAllText(scratch["a/summary.json"]);
        File.Delete(scratch["a/summary.json"]);

        await Experiment.ResumeAsync(scratch["a"]);

        Assert.Equal(summary, File.ReadAllText(scratch["a/summary.json"]));
    }

    [Fact]
    public async Task Bad_input_leaves_no_folder()
    {
        await Assert.ThrowsAsync<InputException>(() => RunAsync("a", Small.With("policies", "hybrid,nonsense"), 1));

        Assert.False(Directory.Exists(scratch["a"]));
    }

    [Theory]
    [InlineData("scenario.toml", "rounds = 12", "rounds = 13", "has changed")]
    [InlineData("state/progress.json", "\"format\": 2", "\"format\": 3", "Update ActorCps")]
    [InlineData("state/progress.json", "{", "[", "is damaged")]
    [InlineData("state/run-0/checkpoint", "ACPS", "XCPS", "is damaged")]
    public async Task Resume_refuses_a_folder_that_was_tampered_with(string file, string from, string to, string complaint)
    {
        using var cancel = new CancellationTokenSource();
        var options = new RunOptions { Folder = scratch["a"], Jobs = 1, OnRound = _ => cancel.Cancel(), StopGrace = Stall.Patience };
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => Experiment.RunAsync(Small.WithFaults([]), options, cancel.Token));
        var path = scratch["a/" + file];
        File.WriteAllText(path, File.ReadAllText(path, System.Text.Encoding.Latin1).Replace(from, to), System.Text.Encoding.Latin1);

        Assert.Contains(complaint, (await Assert.ThrowsAsync<InputException>(() => Experiment.ResumeAsync(scratch["a"]))).Message);
    }

    private static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

    private Task<ExperimentSummary> RunAsync(string folder, Scenario scenario, int jobs) =>
        Experiment.RunAsync(scenario, new RunOptions { Folder = scratch[folder], Trace = true, Jobs = jobs });

    private List<string[]> Rows(string file) => [.. File.ReadLines(scratch[file]).Skip(1).Select(line => line.Split(','))];

    private void AssertSameFiles(string expected, string actual)
    {
        Dictionary<string, string> Read(string folder) => Directory.EnumerateFiles(scratch[folder], "*", SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(scratch[folder], path), path => Convert.ToBase64String(File.ReadAllBytes(path)));
        var (left, right) = (Read(expected), Read(actual));

        Assert.Empty(left.Keys.Union(right.Keys)
            .Where(name => name != "report.html" && left.GetValueOrDefault(name) != right.GetValueOrDefault(name))
            .ToList());
    }
}
