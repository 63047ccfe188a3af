using ActorCps.Experiments;

namespace ActorCps.Examples;

public static class FromTheLibrary
{
    public static async Task<ExperimentSummary> CompareAsync()
    {
        var scenario = new Scenario("tracking")
            .With("policies", "hybrid,aged-hybrid,round-robin")
            .With("radio.channel", "blockage")
            .WithFault(new Fault("loss").With("probability", 0.1));
        var options = new RunOptions
        {
            Policies = [new AgedHybrid()],
            Channels = [new Blockage()],
            Applications = [new Tracking()],
        };
        return await Experiment.RunAsync(scenario, options);
    }
}
