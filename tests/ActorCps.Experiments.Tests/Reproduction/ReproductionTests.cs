using ActorCps.Data;

namespace ActorCps.Experiments.Tests;

public sealed class ReproductionTests
{
    [Fact]
    public async Task Without_MNIST_the_rest_runs_and_what_was_left_out_is_said()
    {
        using var scratch = new Scratch();
        var options = new RunOptions { Data = new DataFiles.Cache { Root = scratch["no-data"] } };
        var small = PaperExperiment.All.Select(experiment => experiment.Application switch
        {
            "demand-response" => experiment with { Quick = [("devices", 300), ("radio.interval_s", 0.02), ("rounds", 5)] },
            "admm" => experiment with { Quick = [("admm.size", 8), ("rounds", 2)] },
            _ => experiment,
        });

        var result = await Reproduction.RunAsync([.. small], quick: true, scratch["out"], options, default);

        Assert.Equal(["edge-learning", "federated"], result.LeftOut.Select(omission => omission.Application));
        Assert.Contains("Left out edge-learning and federated", ReproductionText.Render(result, 80));
        Assert.All(
            result.Claims.Where(claim => claim.Application == "admm"),
            claim => Assert.Equal(("not reached", null), (claim.Verdict, claim.Measured)));

        var runs = Experiment.ReadSummary(scratch["out/demand-response"]).Runs.ToLookup(run => run.Policy, run => run.GoalMean!.Value);
        Assert.Equal(1 - (runs["hybrid"].Sum() / runs["channel"].Sum()), result.Claims[0].Measured!.Value, 1e-12);
        Assert.Equal(2 + result.Claims.Count, File.ReadLines(scratch["out/reproduction.md"]).Count(line => line.StartsWith('|')));
    }

    [Fact]
    public void Each_preset_has_the_targets_and_policies_that_its_claims_name() => Assert.All(PaperExperiment.All, experiment =>
    {
        var values = RunOptions.BuiltInCatalog.WithPreset(experiment.ToScenario(quick: true));
        var targets = values.Get(GeneralKeys.Targets);
        var runs = values.Get(GeneralKeys.Policies).Select(policy => new RunSummary
        {
            Policy = policy,
            Seed = 1,
            Rounds = 1,
            Fingerprint = "",
            GoalMean = 1,
            DeliveredMean = 1,
            RoundsToTarget = [.. targets.Select(_ => (int?)1)],
        });
        var summary = new ExperimentSummary
        {
            Version = "",
            Application = "",
            Goal = new("", "", true),
            Devices = 1,
            Targets = targets,
            Runs = [.. runs],
        };

        Assert.All(experiment.Claims, claim => Assert.Equal(0, claim.Check(new(summary)).Measured));
    });
}
