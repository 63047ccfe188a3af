using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>Tries a scenario under random fault schedules, and shrinks the first that breaks an invariant.</summary>
internal sealed class ChaosSearch(Emulator emulator, RunOptions options)
{
    private const int MiniatureRounds = 30;

    private readonly Examiner examiner = new(emulator, options);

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
        for (var i = -1; i < schedules; i++)
        {
            var one = scenario
                .With(GeneralKeys.Seed.Key, plan.Seed + Math.Max(0, i))
                .With(GeneralKeys.Seeds.Key, 1)
                .With(GeneralKeys.Policies.Key, new[] { plan.Policies[Math.Max(0, i) % plan.Policies.Count] });
            one = i < 0 ? one : one.WithFaults(FaultSchedule.Draw(examiner.Plan(one), options.Catalog));
            if (await examiner.ExamineAsync(one, cancel) is { } violation)
            {
                return await ShrinkAsync(new(one, violation, one.Faults.Count), plan, cancel);
            }

            progress?.Invoke(i + 1);
        }

        return null;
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
