using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>Works through an experiment's runs, several at a time. One that fails interrupts the rest.</summary>
internal sealed class ExperimentRunner(ExperimentPlan plan, RunOptions options, RunFolder? folder)
{
    private readonly RunSummary?[] results = new RunSummary?[plan.RunCount];
    private Emulator emulator = null!;
    private RunSlots slots = null!;
    private long roundsDone;

    /// <summary>For a replay: who was absent in which run.</summary>
    public ILookup<(string Policy, int Seed), Absence>? Absences { get; init; }

    /// <summary>The slots that it shares with other experiments; null if it has the host to itself.</summary>
    public RunSlots? SharedSlots { get; init; }

    private int RoundsEach => plan.Rounds * (plan.HasFaults ? 2 : 1);

    public async Task<ExperimentSummary> RunAsync(CancellationToken cancel)
    {
        foreach (var (run, summary) in (folder?.Finished ?? []).Index())
        {
            results[run] = summary;
            roundsDone = roundsDone + RoundsEach;
        }

        var roundsAtStart = roundsDone;
        await using var own = options.Host is null ? RunHost.Local() : null;
        emulator = await (own ?? options.Host!).StartAsync(cancel);
        var remaining = Enumerable.Range(0, results.Length).Skip(folder?.Finished.Count ?? 0);
        slots = SharedSlots ?? new RunSlots(emulator, options, WorkSize.Of(plan));
        try
        {
            await slots.Gate.ForEachAsync(remaining, RunOneAsync, cancel);
            return folder?.Finish() ?? plan.Summarise(results!);
        }
        catch (Exception error)
        {
            folder?.TryWriteSummary();

            // Bad input means that nothing was run. What a later seed finds wrong with it is a failure of the work under way.
            if (error is InputException && roundsDone > roundsAtStart)
            {
                throw new RunFailedException(error.Message, error);
            }

            throw;
        }
    }

    private async Task RunOneAsync(int run, CancellationToken cancel)
    {
        var runPlan = plan.Plan(run);
        var spool = folder?.SpoolOf(run);
        var summary = spool?.ReadNote(RunSpool.Done);
        if (summary is null)
        {
            var withoutFaults = spool?.ReadNote(RunSpool.WithoutFaults);
            if (plan.HasFaults && withoutFaults is null)
            {
                withoutFaults = await ExecuteAsync(plan.WithoutFaults(runPlan), recorder: null, isTwin: true, cancel);
                spool?.WriteNote(RunSpool.WithoutFaults, withoutFaults);
            }
            else
            {
                Interlocked.Add(ref roundsDone, RoundsEach - plan.Rounds);
            }

            var grantMap = spool is not null && runPlan.Seed == plan.Seed
                ? new GrantMap(runPlan.Devices, folder!.SortsGrantMap ? runPlan.Workload.Traits.Order : null)
                : null;
            var recorder = spool is null ? null : new RunRecorder(RunHeading.Of(runPlan), spool, options.Trace, grantMap);
            summary = await ExecuteAsync(runPlan, recorder, isTwin: false, cancel) with { WithoutFaults = withoutFaults };
            spool?.WriteNote(RunSpool.Done, summary);
        }

        folder?.Complete(run, summary);
        results[run] = summary;
    }

    private async Task<RunSummary> ExecuteAsync(RunPlan run, RunRecorder? recorder, bool isTwin, CancellationToken cancel)
    {
        var totals = new RunTotals(RunHeading.Of(run));
        var start = recorder?.Resume(totals);
        Interlocked.Add(ref roundsDone, start?.Round ?? 0);
        var observer = new RunObserver(totals, recorder, options, needsCheckpoints: emulator.CanLoseNodes, report =>
        {
            var done = (double)Interlocked.Increment(ref roundsDone) / ((long)RoundsEach * plan.RunCount);
            options.OnRound?.Invoke(new(isTwin ? $"{run.PolicyName} without faults" : run.PolicyName, run.Seed, report, done));
        });
        var control = new RunControl(observer)
        {
            Start = start,
            Absences = isTwin ? [] : Absences?[(run.PolicyName, run.Seed)].ToArray() ?? start?.Absences ?? [],
            Pace = options.Realtime && !isTwin ? TimeSpan.FromSeconds(run.Context.Get(RadioKeys.Interval)) : TimeSpan.Zero,
            WholeRunsAWorker = slots.WholeRunsAWorker,
            UserCodeTimeout = options.UserCodeTimeout,
            StopGrace = options.StopGrace,
            OnBusy = stage => options.OnBusy?.Invoke($"{run.PolicyName}, seed {run.Seed}, {stage}"),
        };
        var end = await emulator.RunAsync(run, control, cancel);
        recorder?.Finish(end, totals.Cells);
        var summary = totals.Summarise() with { Absences = end.Absences.Sum(absence => absence.DeviceRounds) };
        Interlocked.Add(ref roundsDone, plan.Rounds - summary.Rounds);
        return summary;
    }

    private sealed class RunObserver(
        RunTotals totals, RunRecorder? recorder, RunOptions options, bool needsCheckpoints, Action<RoundReport> onRound)
        : IRunObserver
    {
        public bool KeepsCheckpoints => needsCheckpoints || recorder is not null;

        public RoundDetail Detail => recorder?.Detail ?? new(options.Trace);

        public void RoundEnded(RoundReport report)
        {
            totals.Add(report);
            recorder?.Record(report);
            onRound(report);
        }

        public void Checkpointed(Checkpoint checkpoint) => recorder?.Save(checkpoint, totals);

        public void NodeChanged(int round, NodeEvent happened)
        {
            (happened.Event == "waiting" ? null : recorder)?.Record(round, happened);
            options.Host?.Announce(happened);
        }
    }
}
