using ActorCps.Experiments;

namespace ActorCps.Examples;

public static class Studies
{
    private static readonly RunOptions Mine = new() { Policies = [new Credit()], FaultKinds = [new DutyCycle()] };

    private static readonly Scenario Small = ScenarioFile.Open("demand-response")
        .With("devices", 300).With("radio.interval_s", 0.01).With("rounds", 20).With("policies", "channel,credit");

    public static async Task<(string Headline, Estimate? Saving, double[] Costs)> CompareAsync(string folder)
    {
        var summary = await Experiment.RunAsync(Small.With("seeds", 5), Mine with { Folder = folder });
        var comparison = new Comparison(summary);
        var costs = RoundTable.Read(folder).Where(row => row is { Policy: "credit", Seed: 1 }).Select(row => row.Goal);
        return (comparison.Verdict.Headline, comparison.OnGoal.Margins[0].Share, [.. costs]);
    }

    public static Task<SweepResults> SweepAsync(string folder) => Sweep.OverAsync(
        Small,
        [SweepAxis.Of("scheduler.memory", 0.0, 0.9), SweepAxis.Of(RadioKeys.BlocksPerSlot, 5, 15)],
        Mine with { Folder = folder });

    public static Task<ChaosFinding?> SearchAsync() => Chaos.SearchAsync(Small, new() { Schedules = 10 }, Mine);

    /// <summary>The worker could as well be `actorcps node`, on another machine.</summary>
    public static async Task<ExperimentSummary> OnAClusterAsync()
    {
        var worker = Task.CompletedTask;
        void StartWorker(string address) => worker = Worker.ServeAsync(new() { Join = [address] }, Mine, once: true);

        ExperimentSummary summary;
        await using (var cluster = RunHost.Cluster(new() { OnListening = StartWorker }))
        {
            summary = await Experiment.RunAsync(Small, Mine with { Host = cluster });
        }

        await worker;
        return summary;
    }
}
