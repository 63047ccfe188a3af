using System.Globalization;

namespace ActorCps.Experiments.Tests;

/// <summary>What release 0.1.0 computed, and a plug-in that was compiled against it. Never record or build these anew.</summary>
public sealed class ReleasedBehaviourTests
{
    private static readonly string Release = Repository.PathOf("tests/ActorCps.Experiments.Tests/Fixtures/release-0.1.0");

    [Fact]
    public Task The_smallest_preset_keeps_its_fingerprint_under_every_policy() => CompareAsync("two-sensors");

    [LongTheory("mnist")]
    [InlineData("demand-response")]
    [InlineData("routing")]
    [InlineData("edge-learning")]
    [InlineData("federated")]
    [InlineData("admm")]
    [InlineData("admm-partition")]
    [InlineData("federated-liar")]
    [InlineData("lossy-grid")]
    public Task A_large_preset_keeps_its_fingerprint_under_every_policy(string preset) => CompareAsync(preset);

    [Fact]
    public async Task A_plug_in_loads_without_being_rebuilt()
    {
        var plugin = Plugin.Load(Path.Combine(Release, "ActorCps.Examples.dll"));
        var scenario = new Scenario("tracking").With("policies", "aged-hybrid").With("radio.channel", "blockage").With("rounds", 20);

        var summary = await Experiment.RunAsync(scenario, new RunOptions { Plugins = [plugin] });

        Assert.Equal("88cd4011ca76e13acedee4312ebe10fd", summary.Runs.Single().Fingerprint);
    }

    private static async Task CompareAsync(string preset)
    {
        var recorded = File.ReadLines(Path.Combine(Release, "presets.csv"))
            .Select(line => line.Split(','))
            .Where(cells => cells[0] == preset)
            .Select(cells => (Rounds: cells[1], Policy: cells[2], Fingerprint: cells[3]))
            .ToList();
        var scenario = ScenarioFile.Open(preset)
            .With("rounds", int.Parse(recorded[0].Rounds, CultureInfo.InvariantCulture))
            .With("policies", string.Join(',', recorded.Select(run => run.Policy)));

        var summary = await Experiment.RunAsync(scenario);

        Assert.Equal(recorded.Select(run => (run.Policy, run.Fingerprint)), summary.Runs.Select(run => (run.Policy, run.Fingerprint)));
    }
}
