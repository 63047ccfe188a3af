using ActorCps.Actors;
using Akka.Actor;
using Akka.Configuration;

namespace ActorCps.Experiments.Tests;

/// <summary>Our dispatchers and mailbox give speed. No result may depend on them.</summary>
public sealed class StockDispatcherTests
{
    private static readonly Config Stock = ConfigurationFactory.ParseString("""
        actorcps.compute-dispatcher { executor = default-executor, throughput = 1 }
        actorcps.device-dispatcher { executor = default-executor, throughput = 1 }
        actorcps.device-mailbox.mailbox-type = "Akka.Dispatch.UnboundedMailbox"
        """);

    private static readonly Fault[] Faults =
    [
        new Fault("loss").With("message", "all").With("probability", 0.1),
        new Fault("duplicate").With("message", "all").With("probability", 0.3),
        new Fault("delay").With("message", "all").With("probability", 0.1),
        new Fault("churn").With("probability", 0.2).With("down_rounds", 2).With("keep_state", false),
    ];

    [Theory]
    [InlineData("demand-response", "devices=300 demand.target_kw=200 radio.interval_s=0.02")]
    [InlineData("routing", "routing.grid_size=6 routing.trips=20")]
    [InlineData("edge-learning", "data.set='synthetic' data.samples=600 data.test_samples=50 data.side=8")]
    [InlineData("federated", "devices=30 partition.kind='even' data.set='synthetic' data.samples=600 data.test_samples=50 data.side=8")]
    [InlineData("admm", "devices=30 admm.size=12 admm.samples=6")]
    public async Task Akkas_own_dispatcher_and_mailbox_give_the_same_files(string application, string keys)
    {
        using var scratch = new Scratch();
        using var system = ActorSystem.Create(AkkaSettings.SystemName, Stock.WithFallback(AkkaSettings.Local));
        var scenario = ScenarioFile.Parse($"application = '{application}'\n{keys.Replace(' ', '\n')}")
            .With("rounds", 8).With("policies", "hybrid,adaptive").With("checkpoint.interval_s", 0);
        scenario = Faults.Aggregate(scenario, (soFar, fault) => soFar.WithFault(fault));

        var ours = await Experiment.RunAsync(scenario, new RunOptions { Folder = scratch["ours"] });
        var stock = await Experiment.RunAsync(
            scenario, new RunOptions { Folder = scratch["stock"], Host = RunHost.In(system) });

        Assert.Equal(ours.Runs.Select(run => run.Fingerprint), stock.Runs.Select(run => run.Fingerprint));
        foreach (var table in new[] { "rounds.csv", "faults.csv" })
        {
            Assert.Equal(File.ReadAllText(scratch[$"ours/{table}"]), File.ReadAllText(scratch[$"stock/{table}"]));
        }
    }
}
