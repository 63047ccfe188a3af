using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>What Akka's events about members mean to the operator, and how it turns a member away.</summary>
internal static class Membership
{
    /// <summary>A node can be given work once its join is accepted. Waiting until it is up takes another round of gossip.</summary>
    public static Member? Arrival(object message) =>
        message is ClusterEvent.MemberJoined or ClusterEvent.MemberUp ? ((ClusterEvent.IMemberEvent)message).Member : null;

    /// <summary>A node that is going, and the event that says how. There are several such messages for each.</summary>
    public static NodeEvent? Departure(object message, out Address node)
    {
        var member = (message as ClusterEvent.IMemberEvent)?.Member;
        node = member?.Address ?? Address.AllSystems;
        var isLost = member?.Status == MemberStatus.Down || message is ClusterEvent.MemberRemoved { PreviousStatus: MemberStatus.Down };
        return member?.Status is MemberStatus.Down or MemberStatus.Leaving or MemberStatus.Exiting or MemberStatus.Removed
            ? new(isLost ? "lost" : "left", node.Name(), member.Describe())
            : null;
    }

    public static NodeEvent Joined(Member member) =>
        new("joined", member.Address.Name(), member.Describe()) { BringsWorker = member.HasRole(Roles.Devices) };

    /// <summary>Tells a node why it cannot take part, which ends it.</summary>
    public static NodeEvent Refuse(ActorSystem system, Address node, string reason)
    {
        system.UserActorOn(node, ClusterNode.ActorName).Tell(new Dismiss(reason));
        return new("refused", node.Name(), reason);
    }
}
