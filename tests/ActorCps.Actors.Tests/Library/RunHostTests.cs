using ActorCps.Experiments;
using Akka.Actor;
using Akka.Configuration;

namespace ActorCps.Actors.Tests;

public sealed class RunHostTests
{
    private const string OwnThreads = "actorcps-compute";
    private const string StockThreads = "actorcps.compute-dispatcher.executor = default-executor";

    [Fact]
    public async Task The_users_hocon_goes_before_ours()
    {
        await using var plain = RunHost.Local();
        await using var changed = RunHost.Local(StockThreads);
        using var system = ActorSystem.Create("theirs", ConfigurationFactory.ParseString(StockThreads));

        Assert.Equal(OwnThreads, await OperatorsThreadAsync(plain));
        Assert.NotEqual(OwnThreads, await OperatorsThreadAsync(changed));
        Assert.NotEqual(OwnThreads, await OperatorsThreadAsync(RunHost.In(system)));
    }

    [Fact]
    public async Task The_users_system_outlives_its_host_and_keeps_none_of_our_actors()
    {
        using var system = ActorSystem.Create("theirs");
        await using (var host = RunHost.In(system))
        {
            Assert.Equal(OwnThreads, await OperatorsThreadAsync(host));
        }

        Assert.False(system.WhenTerminated.IsCompleted);
        Assert.Empty(((ActorRefWithCell)((ExtendedActorSystem)system).Guardian).Children);
    }

    [Theory]
    [InlineData("akka.loglevel = ${missing}", "not valid HOCON")]
    [InlineData("acceptable-heartbeat-pause = 20s", "nothing under akka or actorcps")]
    [InlineData("akka.actor.provider = nonsense", "cannot start with your settings")]
    [InlineData("actorcps.compute-dispatcher.executor = nonsense", "cannot start with your settings")]
    [InlineData("actorcps.device-mailbox.mailbox-type = nonsense", "cannot start with your settings")]
    public async Task Settings_that_cannot_be_used_are_bad_input(string hocon, string complaint)
    {
        var error = await Assert.ThrowsAsync<InputException>(async () =>
        {
            await using var host = RunHost.Local(hocon);
            await OperatorsThreadAsync(host);
        });

        Assert.Contains(complaint, error.Message);
    }

    [Fact]
    public async Task A_node_takes_its_failure_detector_from_the_users_hocon_and_its_address_from_its_options()
    {
        var options = new NodeOptions
        {
            Hocon = """
                akka.cluster.failure-detector.acceptable-heartbeat-pause = 20s
                akka.remote.dot-netty.tcp.hostname = "127.0.0.2"
                """,
        };

        await using var node = new ClusterNode(options.ToSetup(isOperator: true, new RunCodec(RunOptions.BuiltInCatalog)));

        Assert.Equal(TimeSpan.FromSeconds(20), node.Cluster.Settings.FailureDetectorConfig.GetTimeSpan("acceptable-heartbeat-pause"));
        Assert.Equal("127.0.0.1", node.Cluster.SelfAddress.Host);
    }

    private static async Task<string?> OperatorsThreadAsync(RunHost host)
    {
        string? name = null;
        var scenario = new Scenario("two-sensors").With("rounds", 1).With("policies", "utility");
        await Experiment.RunAsync(scenario, new() { Host = host, OnRound = _ => name = Thread.CurrentThread.Name });
        return name;
    }
}
