using System.Collections.Immutable;
using Akka.Actor;
using Akka.Cluster;
using Akka.Cluster.Sharding;
using Allocations =
    System.Collections.Immutable.IImmutableDictionary<Akka.Actor.IActorRef, System.Collections.Immutable.IImmutableList<string>>;

namespace ActorCps.Actors;

/// <summary>
/// Spreads the groups evenly over the workers. Every node has a shard region, so that the coordinator lives on the oldest
/// node, which is usually the operator, and outlasts the workers; this keeps groups off the nodes that are not workers.
/// </summary>
internal sealed class WorkerAllocation(Cluster cluster) : IShardAllocationStrategy
{
    public Task<IActorRef> AllocateShard(IActorRef requester, string shardId, Allocations currentShardAllocations) =>
        Workers(currentShardAllocations) is [var emptiest, ..]
            ? Task.FromResult(emptiest.Key)
            : Task.FromException<IActorRef>(new InvalidOperationException("There is no worker yet."));

    /// <summary>Moves all the surplus at once, since each move rewinds the run.</summary>
    public Task<IImmutableSet<string>> Rebalance(Allocations currentShardAllocations, IImmutableSet<string> rebalanceInProgress)
    {
        var workers = Workers(currentShardAllocations);
        var total = workers.Sum(worker => worker.Value.Count);
        var surplus = workers.SelectMany((worker, rank) => worker.Value.Skip((total + rank) / workers.Count));
        return Task.FromResult<IImmutableSet<string>>(
            rebalanceInProgress.Count > 0 ? ImmutableHashSet<string>.Empty : surplus.ToImmutableHashSet());
    }

    /// <summary>The regions that may hold groups, the emptiest first.</summary>
    private List<KeyValuePair<IActorRef, IImmutableList<string>>> Workers(Allocations regions)
    {
        var state = cluster.State;
        var nodes = state.Members.Except(state.Unreachable)
            .Where(member => member.Status == MemberStatus.Up && member.HasRole(Roles.Devices)
                && member.Build() == cluster.SelfMember.Build())
            .Select(member => member.Address)
            .ToHashSet();
        return [.. regions.Where(region => nodes.Contains(cluster.NodeOf(region.Key))).OrderBy(region => region.Value.Count)];
    }
}
