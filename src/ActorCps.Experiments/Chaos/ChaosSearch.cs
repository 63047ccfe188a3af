using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>Tries a scenario under random fault schedules, and shrinks the first that breaks an invariant.</summary>
internal sealed class ChaosSearch(Emulator emulator, RunOptions options)
{
    private const int MiniatureRounds = 30;

    /// <summary>The number of the schedule that is the scenario's own faults.</summary>
    private const int AsGiven = -1;

    private readonly Lock gate = new();
    private Examiner examiner = null!;

    /// <summary>The scenario with the keys that it leaves out set small. One that names its own data keeps its size.</summary>
    public static Scenario Miniature(Scenario scenario, Catalog catalog)
    {
        var small = scenario.Values["data.path"] is null ? catalog.ApplicationOf(scenario.Values).Miniature : [];
        return new(scenario.Values.Over([.. small, (GeneralKeys.Rounds.Key, MiniatureRounds)]), scenario.Faults);
    }

    /// <summary>Checks the scenario as it is, and then with each seed's random faults in place of its own. Policies take turns.</summary>
    /// <returns>Null if no invariant broke.</returns>
    public async Task<ChaosFinding?> RunAsync(Scenario scenario, int schedules, Action<int>? progress, CancellationToken cancel)
    {
        var plan = new ExperimentPlan(scenario, options);
        var slots = new RunSlots(emulator, options, WorkSize.Of(plan) with { Runs = schedules + 1 });
        examiner = new Examiner(emulator, options, slots.WholeRunsAWorker);

        // Several are tried at once. All before a finding are finished, so the first finding is the same whichever ends first.
        var findings = new SortedList<int, ChaosFinding>();
        var done = 0;
        bool IsUndecided(int schedule)
        {
            lock (gate)
            {
                return findings.Count == 0;
            }
        }

        async Task TryAsync(int schedule, CancellationToken stop)
        {
            var one = ScenarioOf(schedule, scenario, plan);
            var violation = await examiner.ExamineAsync(one, stop);
            lock (gate)
            {
                if (violation is not null)
                {
                    findings.Add(schedule, new(one, violation, one.Faults.Count));
                }
                else
                {
                    progress?.Invoke(done);
                    done++;
                }
            }
        }

        await slots.Gate.ForEachAsync(Enumerable.Range(AsGiven, schedules + 1).TakeWhile(IsUndecided), TryAsync, cancel);
        return findings.Count == 0 ? null : await ShrinkAsync(findings.Values[0], plan, cancel);
    }

    private Scenario ScenarioOf(int schedule, Scenario scenario, ExperimentPlan plan)
    {
        var turn = Math.Max(0, schedule);
        var one = scenario
            .With(GeneralKeys.Seed.Key, plan.Seed + turn)
            .With(GeneralKeys.Seeds.Key, 1)
            .With(GeneralKeys.Policies.Key, new[] { plan.Policies[turn % plan.Policies.Count] });
        return schedule == AsGiven ? one : one.WithFaults(FaultSchedule.Draw(examiner.Plan(one), options.Catalog));
    }

    private async Task<ChaosFinding> ShrinkAsync(ChaosFinding finding, ExperimentPlan plan, CancellationToken cancel)
    {
        foreach (var faults in FaultSchedule.Simpler(finding.Scenario.Faults, plan.Devices, plan.Rounds))
        {
            var simpler = finding.Scenario.WithFaults(faults);
            if (await examiner.ExamineAsync(simpler, cancel) is { } violation && violation.Invariant == finding.Violation.Invariant)
            {
                return await ShrinkAsync(new(simpler, violation, finding.FaultsDrawn), plan, cancel);
            }
        }

        return new(examiner.Plan(finding.Scenario).Resolve(), finding.Violation, finding.FaultsDrawn);
    }
}
