using ActorCps.Actors;
using Akka.Actor;

namespace ActorCps.Experiments.Tests;

/// <summary>The work in these tests does not end by itself, so a call that returns has not waited for it.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly CancellationTokenSource cancel = new();

    public void Dispose()
    {
        cancel.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData("new operator", 1)]
    [InlineData("policy", 3)]
    [InlineData("conclusion", 3)]
    public async Task A_run_that_is_stuck_is_given_up_and_resumes_after_its_last_whole_round(string place, int firstRound)
    {
        using var stall = new Stall(place);
        await InterruptAsync(stall.Reached, () => Experiment.RunAsync(Stall.Scenario, Patient(stall), cancel.Token));

        using var free = new Stall("nowhere");
        var rounds = new List<int>();
        var resumed = await Experiment.ResumeAsync(scratch["out"], free.Options with { OnRound = round => rounds.Add(round.Report.Round) });

        Assert.Equal((await Experiment.RunAsync(Stall.Scenario, free.Options)).Runs[0].Fingerprint, resumed.Runs[0].Fingerprint);
        Assert.Equal(Enumerable.Range(firstRound, 6 - firstRound), rounds);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_check_that_is_stuck_is_given_up_and_leaves_no_folder(bool isSweep)
    {
        using var stall = new Stall("preparation");

        await InterruptAsync(stall.Reached, () => isSweep
            ? Sweep.RunAsync(Stall.Scenario, ["seed=1,2"], Patient(stall), cancel.Token)
            : Experiment.RunAsync(Stall.Scenario, Patient(stall), cancel.Token));

        Assert.False(Directory.Exists(scratch["out"]));
    }

    [Fact]
    public async Task A_sweep_and_its_resumption_can_both_be_interrupted()
    {
        using var inRound = new Stall("offers");
        await InterruptAsync(inRound.Reached, () => Sweep.RunAsync(Stall.Scenario, ["seed=1,2"], Patient(inRound), cancel.Token));
        using var inCheck = new Stall("preparation");
        using var again = new CancellationTokenSource();
        await InterruptAsync(inCheck.Reached, () => Sweep.ResumeAsync(scratch["out"], Patient(inCheck), again.Token), again);

        using var free = new Stall("nowhere");
        var cells = await Sweep.ResumeAsync(scratch["out"], free.Options);

        Assert.Equal(["finished", "finished"], cells.Select(cell => cell.Status));
    }

    [Fact]
    public async Task A_round_that_ends_after_its_run_was_given_up_is_not_reported()
    {
        using var stall = new Stall("conclusion");
        var system = ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Local);
        var rounds = new List<int>();
        var options = On(system, stall.Options) with { OnRound = round => rounds.Add(round.Report.Round) };
        await InterruptAsync(stall.Reached, () => Experiment.RunAsync(Stall.Scenario, options, cancel.Token));

        stall.Release();
        await AllActorsEndAsync(system);

        Assert.Equal([1, 2], rounds);
    }

    [Fact]
    public async Task Routing_tells_how_far_its_preparation_is_and_leaves_no_thread_at_work()
    {
        // Some 60,000 searches of 90,000 crossings each would take many minutes.
        var scenario = new Scenario("routing").With("routing.grid_size", 300).With("routing.trips", 100_000).With("policies", "hybrid");
        var system = ActorSystem.Create(AkkaSettings.SystemName, AkkaSettings.Local);
        var told = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        void Hear(string activity)
        {
            if (activity.Contains("finding routes", StringComparison.Ordinal))
            {
                told.TrySetResult(activity);
            }
        }

        var options = On(system, new RunOptions { OnBusy = Hear });
        await InterruptAsync(told.Task.WaitAsync(Stall.Patience), () => Experiment.RunAsync(scenario, options, cancel.Token));
        await AllActorsEndAsync(system);

        Assert.Matches(@"\(finding routes, [\d,]+ of 60,\d\d\d\)$", await told.Task);
    }

    /// <summary>The task of <c>Terminate</c> gives up on a busy actor after a while, and so shows nothing.</summary>
    private static Task AllActorsEndAsync(ActorSystem system)
    {
        _ = system.Terminate();
        return system.WhenTerminated.WaitAsync(Stall.Patience);
    }

    private static RunOptions On(ActorSystem system, RunOptions options) =>
        options with { Host = RunHost.In(system) };

    private RunOptions Patient(Stall stall) => stall.Options with { Folder = scratch["out"], UserCodeTimeout = TimeSpan.FromHours(1) };

    private async Task InterruptAsync(Task moment, Func<Task> start, CancellationTokenSource? source = null)
    {
        var run = Task.Run(start);
        await moment;
        await (source ?? cancel).CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run.WaitAsync(Stall.Patience));
    }
}
