using System.Collections.Concurrent;

namespace ActorCps.Experiments.Tests;

public sealed class SweepTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Folder => scratch["sweep"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_cell_has_the_fingerprints_of_the_same_single_run()
    {
        // The target to shed follows the number of devices unless it is set, so a sweep must not freeze it.
        var scenario = new Scenario("demand-response").With("radio.interval_s", 0.002).With("rounds", 5)
            .With("seeds", 2).WithFault(new Fault("loss"));

        var cells = (await Sweep.RunAsync(scenario, ["devices=40,60", "faults.0.probability=0.1,0.5"], Options())).ToList();

        var single = await Experiment.RunAsync(scenario.With("devices", 60).With("faults.0.probability", 0.1));
        Assert.Equal(["60", "0.1"], cells[2].Values);
        Assert.Equal(single.Runs.Select(run => run.Fingerprint), cells[2].Summary!.Runs.Select(run => run.Fingerprint));
        Assert.Equal(4, cells.Select(cell => cell.Summary!.Runs[0].Fingerprint).Distinct().Count());
    }

    [Fact]
    public async Task The_table_has_a_row_a_run_and_leaves_a_missed_target_empty()
    {
        await Sweep.RunAsync(new Scenario("gauge").With("targets", 5), ["gauge.level=0,10", "rounds=2"], Options());

        Assert.Equal(
            ["1 0 2 channel 1.5 1", "1 0 2 hybrid 1.5 1", "2 10 2 channel 11.5 ", "2 10 2 hybrid 11.5 "],
            Rows("cell", "gauge.level", "set_rounds", "policy", "goal_mean", "rounds_to_5"));
    }

    [Fact]
    public async Task The_table_has_the_goal_without_faults_beside_the_goal()
    {
        // With no reading, the errors of both sensors count; a calm cell reads the one that matters.
        var scenario = new Scenario("two-sensors").With("policies", "utility");
        var calm = (await Experiment.RunAsync(scenario)).Runs[0].GoalMean!.Value;

        await Sweep.RunAsync(scenario.WithFault(new Fault("loss")), ["faults.0.probability=1"], Options());

        double Figure(string column) => double.Parse(Rows(column).Single(), System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(calm, Figure("goal_mean_without_faults"));
        Assert.Equal(calm + 2500, Figure("goal_mean"), 1e-6);
    }

    [Fact]
    public async Task The_goals_of_all_cells_have_one_precision()
    {
        await Sweep.RunAsync(new Scenario("gauge").With("policies", "hybrid"), ["gauge.level=0,1720", "rounds=2,3"], Options());

        string[] texts = [SweepText.Render(SweepFolder.Open(Folder), 80), File.ReadAllText(Path.Combine(Folder, RunFiles.Report))];
        Assert.All(texts, text => Assert.Matches(@"(?s)[ ""]1\.5\b.*[ ""]2\.0\b.*1,721\.5\b.*1,722\.0\b", text));
    }

    [Fact]
    public async Task A_failed_cell_loses_no_other_and_resume_runs_only_that_one()
    {
        var broken = Options(level => _ = level == 2 ? throw new InvalidOperationException("The gauge broke.") : 0);

        var cells = (await Sweep.RunAsync(new Scenario("gauge").With("policies", "hybrid"), ["gauge.level=1,2,3"], broken)).ToList();

        Assert.Equal(["finished", "failed", "finished"], cells.Select(cell => cell.Status));
        Assert.Equal(["1 completed", "2 failed", "3 completed"], Rows("cell", "status"));
        Assert.Contains("The gauge broke.", SweepText.Render(SweepFolder.Open(Folder), 500).ReplaceLineEndings(" ").Replace("   ", " "));

        var levels = new ConcurrentBag<int>();
        await Sweep.ResumeAsync(Folder, Options(levels.Add));

        Assert.Equal([2], levels.Distinct());
        Assert.Equal(["1 completed", "2 completed", "3 completed"], Rows("cell", "status"));
    }

    [Fact]
    public async Task An_interrupted_sweep_resumes_to_the_files_of_an_undisturbed_one()
    {
        var scenario = new Scenario("gauge").With("seeds", 2);
        string[] vary = ["gauge.level=1,2,3,4"];
        await Sweep.RunAsync(scenario, vary, Options() with { Folder = scratch["whole"] });
        using var interruption = new CancellationTokenSource();
        void StopAtLevelTwo(int level)
        {
            if (level == 2)
            {
                interruption.Cancel();
            }
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => Sweep.RunAsync(scenario, vary, Options(StopAtLevelTwo) with { Jobs = 1 }, interruption.Token));
        Assert.Contains("4 unfinished", Rows("cell", "status"));
        await Sweep.ResumeAsync(Folder, Options());

        Assert.All(["sweep.csv", "report.html", "cells/2/rounds.csv"], name =>
            Assert.Equal(File.ReadAllText(scratch[$"whole/{name}"]), File.ReadAllText(scratch[$"sweep/{name}"])));
    }

    [Fact]
    public async Task Runs_of_different_cells_go_on_together()
    {
        var (seen, both) = (new ConcurrentDictionary<int, bool>(), new TaskCompletionSource());
        var options = Options(level => _ = seen.TryAdd(level, true) && seen.Count == 2 && both.TrySetResult()) with { Jobs = 2 };

        // Neither cell can end before the other has begun.
        var cells = await Sweep.RunAsync(
            new Scenario("gauge").With("policies", "hybrid"), ["gauge.level=1,2"],
            options with { OnRound = _ => Assert.True(both.Task.Wait(TimeSpan.FromMinutes(1))) });

        Assert.All(cells, cell => Assert.Equal("finished", cell.Status));
    }

    [Fact]
    public async Task Paths_are_kept_absolute_and_changed_data_is_refused()
    {
        scratch.Write("in/a.txt", "12345");
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, scratch.Write("in/b.txt", "1"));
        var scenario = ScenarioFile.Load(scratch.Write("in/s.toml", "application = 'gauge'\ngauge.file = 'a.txt'"));

        await Sweep.RunAsync(scenario, ["gauge.level=1"], Options());
        Assert.Equal("finished", (await Sweep.ResumeAsync(Folder, Options())).Single().Status);
        await Sweep.RunAsync(scenario, [$"gauge.file={relative}"], Options() with { Overwrite = true });
        Assert.Equal([scratch["in/b.txt"].Replace('/', Path.DirectorySeparatorChar)], SweepFolder.Open(Folder).Manifest.Axes[0].Values);

        scratch.Write("in/b.txt", "2");
        Assert.Contains("have changed", (await Assert.ThrowsAsync<InputException>(() => Sweep.ResumeAsync(Folder, Options()))).Message);
    }

    [Theory]
    [InlineData("faults.0.trace")]
    [InlineData("faults.last.trace")]
    public async Task The_path_of_a_fault_is_kept_absolute(string key)
    {
        var trace = Path.GetFullPath(scratch.Write("away.csv", "device,round,available\n1,1,0\n"));
        var scenario = new Scenario("two-sensors").With("rounds", 2).WithFault(new Fault("availability"));

        await Sweep.RunAsync(scenario, [$"{key}={Path.GetRelativePath(Environment.CurrentDirectory, trace)}"], Options());

        Assert.Equal([trace], SweepFolder.Open(Folder).Manifest.Axes[0].Values);
    }

    [Fact]
    public async Task Old_results_are_replaced_only_when_asked_and_then_wholly()
    {
        await Sweep.RunAsync(new Scenario("gauge"), ["gauge.level=1"], Options());

        await Assert.ThrowsAsync<InputException>(() => Sweep.RunAsync(new Scenario("gauge"), ["gauge.level=2"], Options()));
        await Experiment.RunAsync(new Scenario("gauge"), Options() with { Overwrite = true });

        Assert.DoesNotContain(["sweep.json", "sweep.csv", "cells"], name => Path.Exists(Path.Combine(Folder, name)));
    }

    [Fact]
    public async Task A_formula_is_text_in_every_table()
    {
        var options = Options() with { Applications = [new Gauge(words: "=1+1")], Policies = [new Idle("=1+1")], Trace = true };
        await Sweep.RunAsync(
            new Scenario("gauge").With("policies", "=1+1").WithFault(new Fault("crash").With("devices", "0")),
            ["gauge.note==1+1"],
            options);

        var tables = Directory.GetFiles(Folder, "*.csv", SearchOption.AllDirectories);

        Assert.Equal(6, tables.Length);
        Assert.All(tables.Select(File.ReadAllText), text => Assert.Contains("'=1+1", text));
        Assert.All(tables.Select(File.ReadAllText), text => Assert.DoesNotMatch("(?<!')=1", text));
    }

    [Theory]
    [InlineData("rounds=2,3,0", "--vary rounds=0: rounds must be")]
    [InlineData("runds=2", "Did you mean 'rounds'?")]
    [InlineData("gauge.file=no-such-file", "This was found in cell 1 (gauge.file=no-such-file).")]
    [InlineData("faults.3.probability=0.1", "faults.N.key")]
    [InlineData("rounds", "write it as key=a,b,c")]
    [InlineData("rounds=1,,2", "a value is empty")]
    [InlineData("rounds=1,1", "given twice")]
    [InlineData("rounds=[1,2", "not closed")]
    [InlineData("policies=channel,hybrid", "Give them to --policy")]
    [InlineData("rounds=1 rounds=2", "once for each")]
    [InlineData("rounds=1,2,3,4,5,6", "the limit is 100,000 runs")]
    public async Task Bad_input_is_refused_before_anything_is_written(string vary, string message)
    {
        var refusal = await Assert.ThrowsAsync<InputException>(
            () => Sweep.RunAsync(new Scenario("gauge").With("seeds", 10_000), vary.Split(' '), Options()));

        Assert.Contains(message, refusal.Message);
        Assert.False(Path.Exists(Folder));
    }

    [Fact]
    public void Values_split_at_commas_outside_brackets_and_quotes() => Seeded.Check(200, random =>
    {
        string[] kinds = ["0.5", "word", "[64, 32]", "[[1],[2,3]]", "\"a,b\"", "'c,]'", "\"d\\\",e\"", "[\"],\"]", "it's", "0-4", "a=b"];
        random.Shuffle(kinds);
        var values = kinds[..random.Next(1, kinds.Length)];

        Assert.Equal(values, SweepAxis.Parse("key = " + string.Join(random.Next(2) == 0 ? "," : " , ", values)).ToStored().Values);
    });

    private RunOptions Options(Action<int>? onRound = null) => new() { Folder = Folder, Applications = [new Gauge { OnRound = onRound }] };

    private List<string> Rows(params string[] columns)
    {
        using var rows = new ResultRows(Folder, "sweep.csv");
        var found = new List<string>();
        while (rows.Read())
        {
            found.Add(string.Join(' ', columns.Select(name => rows.Text(rows.Column(name)))));
        }

        return found;
    }
}
