using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>Works through an experiment's runs, several at a time. One that fails interrupts the rest.</summary>
internal sealed class ExperimentRunner(ExperimentPlan plan, RunOptions options, RunFolder? folder)
{
    /// <summary>Runs share the cores only while their fleets together stay below this.</summary>
    private const int DevicesAtOnce = 200_000;

    private readonly RunSummary?[] results = new RunSummary?[plan.RunCount];
    private int lastClaimed = -1;
    private long roundsDone;

    /// <summary>For a replay: who was absent in which run.</summary>
    public ILookup<(string Policy, int Seed), Absence>? Absences { get; init; }

    private int RoundsEach => plan.Rounds * (plan.HasFaults ? 2 : 1);

    /// <summary>How many runs of so many devices, and of so many bytes at least, go on at once.</summary>
    public static int JobsFor(Emulator emulator, RunOptions options, int devices, long bytes)
    {
        var wanted = options.Jobs ?? Math.Min(DevicesAtOnce / devices, Environment.ProcessorCount);

        // The collector needs about as much again to work in.
        var fitting = options.MemoryLimit / (2 * bytes);
        return (int)Math.Clamp(Math.Min(wanted, fitting), 1, emulator.Capacity);
    }

    public async Task<ExperimentSummary> RunAsync(CancellationToken cancel)
    {
        foreach (var (run, summary) in (folder?.Finished ?? []).Index())
        {
            results[run] = summary;
            lastClaimed = run;
            roundsDone = roundsDone + RoundsEach;
        }

        var roundsAtStart = roundsDone;
        await using var own = options.Host is null ? RunHost.Local() : null;
        var emulator = await (own ?? options.Host!).StartAsync(options.Catalog, cancel);
        var jobs = JobsFor(emulator, options, plan.Devices, MemoryEstimate.Bytes(plan, options));
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        try
        {
            // Awaiting them all throws a failure in preference to the cancellations that it caused.
            await Task.WhenAll(Enumerable.Range(0, jobs).Select(_ => Task.Run(() => WorkAsync(emulator, stop), CancellationToken.None)));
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

    private async Task WorkAsync(Emulator emulator, CancellationTokenSource stop)
    {
        try
        {
            for (int run; (run = Interlocked.Increment(ref lastClaimed)) < results.Length;)
            {
                stop.Token.ThrowIfCancellationRequested();
                await (options.Slots?.WaitAsync(stop.Token) ?? Task.CompletedTask);
                try
                {
                    results[run] = await RunOneAsync(emulator, run, stop.Token);
                }
                finally
                {
                    options.Slots?.Release();
                }
            }
        }
        catch
        {
            await stop.CancelAsync();
            throw;
        }
    }

    private async Task<RunSummary> RunOneAsync(Emulator emulator, int run, CancellationToken cancel)
    {
        var runPlan = plan.Plan(run);
        var spool = folder?.SpoolOf(run);
        var summary = spool?.ReadNote(RunSpool.Done);
        if (summary is null)
        {
            var withoutFaults = spool?.ReadNote(RunSpool.WithoutFaults);
            if (plan.HasFaults && withoutFaults is null)
            {
                withoutFaults = await ExecuteAsync(emulator, plan.WithoutFaults(runPlan), recorder: null, isTwin: true, cancel);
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
            summary = await ExecuteAsync(emulator, runPlan, recorder, isTwin: false, cancel) with { WithoutFaults = withoutFaults };
            spool?.WriteNote(RunSpool.Done, summary);
        }

        folder?.Complete(run, summary);
        return summary;
    }

    private async Task<RunSummary> ExecuteAsync(
        Emulator emulator, RunPlan run, RunRecorder? recorder, bool isTwin, CancellationToken cancel)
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
            UserCodeTimeout = options.UserCodeTimeout,
            StopGrace = options.StopGrace,
            OnBusy = stage => options.OnBusy?.Invoke($"{run.PolicyName}, seed {run.Seed}, {stage}"),
        };
        var end = await emulator.RunAsync(run, control, cancel);
        recorder?.Finish(end);
        var summary = totals.Summarise() with { Absences = end.Absences.Sum(absence => absence.DeviceRounds) };
        Interlocked.Add(ref roundsDone, plan.Rounds - summary.Rounds);
        return summary;
    }

    private sealed class RunObserver(
        RunTotals totals, RunRecorder? recorder, RunOptions options, bool needsCheckpoints, Action<RoundReport> onRound)
        : IRunObserver
    {
        public bool KeepsCheckpoints => needsCheckpoints || recorder is not null;

        public bool WantsOffers(int round) => options.Trace || recorder?.SamplesOffersOf(round) == true;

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
