using System.Globalization;
using Akka.Actor;
using Akka.Cluster.Sharding;

namespace ActorCps.Actors;

/// <summary>
/// The Cluster Sharding entity of one group, in a shard of its own. It is the parent of the group's actor for the present run.
/// </summary>
internal sealed class GroupHost(Func<int, RunPlan?> planOf, Transport transport) : UntypedActor
{
    private (int Run, IActorRef Actor)? hosted;

    public static IActorRef StartRegion(ActorSystem system, Func<int, RunPlan?> planOf, Transport transport) =>
        ClusterSharding.Get(system).Start(
            "groups",
            _ => AkkaSettings.PropsOf(() => new GroupHost(planOf, transport)),
            ClusterShardingSettings.Create(system),
            new Extractor(),
            new WorkerAllocation(Akka.Cluster.Cluster.Get(system)),
            PoisonPill.Instance);

    protected override void OnReceive(object message)
    {
        // A node that is not enlisted yet stays quiet, and is asked again.
        if (message is not Locate(var run, var group) || planOf(run) is not { } plan)
        {
            Unhandled(message);
            return;
        }

        if (hosted?.Run != run)
        {
            Context.GetChildren().ToList().ForEach(Context.Stop);
            var props = AkkaSettings.PropsOf(() => new GroupActor(plan.Groups, plan.Monitor, run, group, transport)).OnComputeThreads();
            hosted = (run, Context.ActorOf(props, $"run-{run}"));
        }

        Sender.Tell(new Located(group, hosted.Value.Actor));
    }

    private sealed class Extractor : IMessageExtractor
    {
        public string? EntityId(object message) => (message as Locate)?.Group.ToString(CultureInfo.InvariantCulture);

        public object EntityMessage(object message) => message;

        public string? ShardId(object message) => EntityId(message);

        public string ShardId(string entityId, object? messageHint = null) => entityId;
    }
}
