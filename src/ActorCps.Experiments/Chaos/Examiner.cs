using ActorCps.Actors;
using ActorCps.Data;

namespace ActorCps.Experiments;

/// <summary>Runs one policy on one seed of a scenario, on the real actors, and looks for a broken invariant.</summary>
internal sealed class Examiner(Emulator emulator, RunOptions options, int? wholeRunsAWorker = null)
{
    private readonly Catalog catalog = options.Catalog;

    /// <summary>Examines the scenario's first policy on its first seed.</summary>
    public async Task<Violation?> ExamineAsync(Scenario scenario, CancellationToken cancel)
    {
        try
        {
            var plan = Plan(scenario);
            var whole = await RunAsync(plan, start: null, cancel);

            // Flipped gradients rightly make a model diverge. That ends the run, and leaves nothing more to check.
            if (whole.Violation?.Invariant == RoundInvariants.FiniteGoal && scenario.Faults.Any(CorruptFault.CanMislead))
            {
                return null;
            }

            var calm = RoundInvariants.CalmTail(whole.Rounds);
            Violation? GuardedAudit() => options.Guard(() => Audit(plan, whole.Last!));

            return whole.Violation
                ?? RoundInvariants.CheckProgress(calm, hasSlowDevices: plan.Workload.Computation?.SecondsOf is not null)
                ?? (calm.Count > 0 ? await CheckSilenceAsync(scenario, whole, calm, cancel) ?? GuardedAudit() : null)
                ?? await CheckResumeAsync(scenario, whole, cancel);
        }
        catch (RunFailedException failure) when (!failure.IsClusterLost)
        {
            return new("the run must not fail", failure.Message);
        }
    }

    public RunPlan Plan(Scenario scenario)
    {
        var values = catalog.WithPreset(scenario);
        // A node that is lost meanwhile is no part of the schedule.
        var everyRound = scenario.With(GeneralKeys.CheckpointInterval.Key, 0).With(GeneralKeys.OnNodeLoss.Key, "recover");
        var policy = values.Get(GeneralKeys.Policies)[0];
        return options.Guard(() => new RunPlan(everyRound, catalog, new DataFiles(options.Data), policy, values.Get(GeneralKeys.Seed)));
    }

    /// <summary>
    /// Rebuilds both sides from the last checkpoint, hands over the last receipts, and lets the application compare them.
    /// </summary>
    private static Violation? Audit(RunPlan plan, Checkpoint last)
    {
        if (plan.Workload.Audit is not { } audit)
        {
            return null;
        }

        var operatorRules = new OperatorRules(plan.Operator);
        BinaryState.Restore(last.Operator, operatorRules.Load);
        var receipts = last.Receipts.ToLookup(receipt => receipt.Device);
        for (var device = 0; device < plan.Devices; device++)
        {
            var rules = new DeviceRules(plan.Workload, device);
            if (plan.Workload.DevicesKeepState)
            {
                rules.Load(last.Devices[device]);
            }

            foreach (var receipt in receipts[device])
            {
                rules.Settle(receipt.Round, receipt.Item, receipt.Accepted);
            }

            if (audit(operatorRules.Side, rules.Side) is { } problem)
            {
                return new("audit", $"device {device}: {problem}");
            }
        }

        return null;
    }

    /// <summary>A device may fall silent because it has sent all that it has, but not because of a fault that is over.</summary>
    private async Task<Violation?> CheckSilenceAsync(Scenario scenario, Witness whole, List<RoundReport> calm, CancellationToken cancel)
    {
        static IEnumerable<int> Speakers(IEnumerable<RoundReport> rounds) =>
            rounds.SelectMany(round => round.Offers).Select(offer => offer.Offer.Device);
        static int Taken(Witness run, int device) =>
            run.Rounds.Sum(round => round.Offers.Count(offer => offer.Offer.Device == device && offer.Outcome == Outcome.Delivered));

        var silent = Speakers(whole.Rounds).Except(Speakers(calm)).ToList();
        if (silent.Count == 0 || scenario.Faults.Count == 0)
        {
            return null;
        }

        var twin = await RunAsync(Plan(scenario.WithFaults([])), start: null, cancel);
        return silent.Intersect(Speakers(twin.Rounds.Skip(calm[0].Round - 1)))
            .Where(device => Taken(whole, device) < Taken(twin, device))
            .Select(device => new Violation(
                "progress", $"device {device} offers nothing from round {calm[0].Round} on, although the faults have stopped"))
            .FirstOrDefault();
    }

    private async Task<Violation?> CheckResumeAsync(Scenario scenario, Witness whole, CancellationToken cancel)
    {
        if (whole.Middle is null || whole.Middle.Round == whole.Rounds.Count)
        {
            return null;
        }

        var resumed = await RunAsync(Plan(scenario), whole.Middle, cancel);
        return resumed.Rounds.Find(round => round.Hash != whole.Rounds.ElementAtOrDefault(round.Round - 1)?.Hash) is { } other
            ? new("same result", $"round {other.Round} differs when the run is resumed after round {whole.Middle.Round}: "
                + "some state is not saved, or a draw is not seeded")
            : null;
    }

    private async Task<Witness> RunAsync(RunPlan plan, Checkpoint? start, CancellationToken cancel)
    {
        var witness = new Witness(plan) { KeepsCheckpoints = start is null };
        var control = new RunControl(witness)
        {
            Start = start,
            SavesLastRound = true,
            UserCodeTimeout = options.UserCodeTimeout,
            WholeRunsAWorker = wholeRunsAWorker,
        };
        await emulator.RunAsync(plan, control, cancel);
        return witness;
    }

    private sealed class Witness(RunPlan plan) : IRunObserver
    {
        public List<RoundReport> Rounds { get; } = [];

        public Violation? Violation { get; private set; }

        public Checkpoint? Middle { get; private set; }

        public Checkpoint? Last { get; private set; }

        public bool KeepsCheckpoints { get; init; }

        public RoundDetail Detail => new(Traces: true);

        public void RoundEnded(RoundReport report)
        {
            Rounds.Add(report);
            Violation ??= RoundInvariants.Check(report, plan.Policy.IsBound, plan.Station.Terms.MaxGrants);
        }

        public void Checkpointed(Checkpoint checkpoint)
        {
            Middle = checkpoint.Round <= plan.Rounds / 2 ? checkpoint : Middle;
            Last = checkpoint;
        }
    }
}
