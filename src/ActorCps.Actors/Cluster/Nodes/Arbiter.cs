using Akka.Actor;
using Akka.Cluster;
using Akka.Configuration;

namespace ActorCps.Actors;

/// <summary>
/// Settles who is in the cluster. The operator decides, or the oldest member while there is none: it downs whoever stays
/// unreachable, and never itself. Any other node gives up when it is downed or loses the decider, so no second cluster
/// lives on behind a partition.
/// </summary>
internal sealed class Arbiter(Arbiter.Patience patience, Action<string> giveUp) : UntypedActor, IWithTimers
{
    // Ticks are counted, not time, so that a node that was itself paused does not judge the others the moment it wakes.
    private static readonly TimeSpan TickInterval = TimeSpan.FromMilliseconds(250);

    private readonly Cluster cluster = Cluster.Get(Context.System);
    private Dictionary<UniqueAddress, int> unreachableFor = [];

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberDowned), typeof(ClusterEvent.MemberRemoved));
        Timers.StartPeriodicTimer(nameof(Tick), new Tick(), TickInterval);
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick:
                Judge(cluster.State);
                break;
            case ClusterEvent.IMemberEvent { Member: var gone } when gone.UniqueAddress == cluster.SelfUniqueAddress:
                giveUp("it was removed from the cluster");
                break;
        }
    }

    private void Judge(ClusterEvent.CurrentClusterState state)
    {
        unreachableFor = state.Unreachable.ToDictionary(
            member => member.UniqueAddress, member => unreachableFor.GetValueOrDefault(member.UniqueAddress) + 1);
        var members = state.Members.Where(member => member.Status is MemberStatus.Up or MemberStatus.Leaving).ToList();
        var decider = members.Where(member => member.HasRole(Roles.Operator)).Oldest() ?? members.Oldest();
        if (decider?.UniqueAddress == cluster.SelfUniqueAddress)
        {
            foreach (var (node, _) in unreachableFor
                .Where(entry => entry.Value >= TicksBeforeDowning(entry.Key.Address) && entry.Key != cluster.SelfUniqueAddress))
            {
                cluster.Down(node.Address);
            }
        }
        else if (decider is not null && unreachableFor.GetValueOrDefault(decider.UniqueAddress) >= patience.TicksBeforeGivingUp)
        {
            giveUp($"it lost touch with {decider.Address.Name()}");
        }
    }

    /// <summary>
    /// A node that wakes from a stall, or whose network is failing, calls healthy nodes unreachable. So one that this node still hears
    /// gets the time in which its accuser recovers or is removed.
    /// </summary>
    private double TicksBeforeDowning(Address node) =>
        cluster.FailureDetector.IsMonitoring(node) && cluster.FailureDetector.IsAvailable(node)
            ? patience.TicksBeforeDowning + patience.MoreTicksIfHeard
            : patience.TicksBeforeDowning;

    /// <summary>How long a node may stay unreachable: <c>actorcps.arbiter</c> in the HOCON.</summary>
    internal sealed record Patience(double TicksBeforeDowning, double MoreTicksIfHeard, double TicksBeforeGivingUp)
    {
        public static Patience Of(Config config) => new(
            config.GetTimeSpan("actorcps.arbiter.down-after") / TickInterval,
            config.GetTimeSpan("actorcps.arbiter.longer-if-heard") / TickInterval,
            Math.Max(1, config.GetTimeSpan("actorcps.arbiter.give-up-after") / TickInterval));
    }

    private sealed record Tick;
}
