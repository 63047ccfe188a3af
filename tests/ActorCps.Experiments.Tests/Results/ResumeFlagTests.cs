namespace ActorCps.Experiments.Tests;

public sealed class ResumeFlagTests : IDisposable
{
    private static readonly Scenario Small = new Scenario("two-sensors").With("rounds", 10).With("policies", "utility,round-robin");

    private readonly Scratch scratch = new();
    private int rounds;

    private RunOptions Options => new() { Folder = scratch["out"], Resume = true, OnRound = _ => Interlocked.Increment(ref rounds) };

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_replay_overwrites_no_results_for_it()
    {
        await Experiment.RunAsync(Small, Options);
        await Experiment.RunAsync(Small.With("seed", 2), new() { Folder = scratch["other"] });

        await Assert.ThrowsAsync<InputException>(() => Experiment.ReplayAsync(scratch["other"], Options));
    }

    [Fact]
    public async Task The_same_call_starts_goes_on_and_then_succeeds_at_once()
    {
        await Interrupted.RunAsync(Small, Options, "round-robin", round: 4);

        var resumed = await Experiment.RunAsync(Small, Options);
        var roundsResumed = rounds;
        var again = await Experiment.RunAsync(Small, Options);

        Assert.InRange(roundsResumed, 5, 6);
        Assert.Equal(roundsResumed, rounds);
        Assert.Equal((await Experiment.RunAsync(Small)).Runs.Select(run => run.Fingerprint), resumed.Runs.Select(run => run.Fingerprint));
        Assert.Equal(resumed.ToJson(), again.ToJson());
    }

    [Fact]
    public async Task So_does_that_of_a_sweep()
    {
        Task<SweepResults> SweepAsync(RunOptions options, CancellationToken cancel = default) =>
            Sweep.OverAsync(Small.With("radio.power_w", 1.0), [SweepAxis.Of("seed", 1, 2)], options, cancel);
        await Interrupted.At(Options, "round-robin", round: 4, seed: 2, SweepAsync);

        var resumed = await SweepAsync(Options);
        await SweepAsync(Options);

        Assert.InRange(rounds, 5, 6);
        Assert.All(resumed.Cells, cell => Assert.Equal("finished", cell.Status));
    }

    [Fact]
    public async Task A_folder_whose_first_command_was_killed_before_it_began_starts_anew()
    {
        scratch.Write("out/state/lock", "");
        scratch.Write("out/scenario.toml", "half written");

        Assert.True((await Experiment.RunAsync(Small, Options)).Complete);
    }

    [Fact]
    public async Task Another_experiment_is_named_and_left_alone()
    {
        await Experiment.RunAsync(Small, Options);
        var before = File.ReadAllText(scratch["out/summary.json"]);
        static async Task<string> RefusalAsync(Func<Task> start) => (await Assert.ThrowsAsync<InputException>(start)).Message;

        Assert.Contains(
            "rounds is 10 there, and 11 here", await RefusalAsync(() => Experiment.RunAsync(Small.With("rounds", 11), Options)));
        Assert.Contains("no --trace", await RefusalAsync(() => Experiment.RunAsync(Small, Options with { Trace = true })));
        Assert.Contains("it is no sweep", await RefusalAsync(() => Sweep.RunAsync(Small, ["seed=1,2"], Options)));
        Assert.Contains("leave --overwrite out", await RefusalAsync(() => Experiment.RunAsync(Small, Options with { Overwrite = true })));
        Assert.Equal(before, File.ReadAllText(scratch["out/summary.json"]));
    }

    [Fact]
    public async Task So_is_another_sweep_and_a_folder_that_is_not_ours()
    {
        await Sweep.RunAsync(Small, ["seed=1,2"], Options);
        scratch.Write("theirs/summary.json", "{}");

        var otherAxes = await Assert.ThrowsAsync<InputException>(() => Sweep.RunAsync(Small, ["seed=1,3"], Options));
        var noSweep = await Assert.ThrowsAsync<InputException>(() => Experiment.RunAsync(Small, Options));
        var foreign = await Assert.ThrowsAsync<InputException>(
            () => Experiment.RunAsync(Small, Options with { Folder = scratch["theirs"] }));

        Assert.Contains("it varies seed=1,2", otherAxes.Message);
        Assert.Contains("it is a sweep", noSweep.Message);
        Assert.Contains("is not a run folder", foreign.Message);
    }
}
