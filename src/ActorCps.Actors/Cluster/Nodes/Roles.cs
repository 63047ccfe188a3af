using System.Globalization;
using Akka.Actor;
using Akka.Cluster;

namespace ActorCps.Actors;

/// <summary>What a node can be, and how to find things on one.</summary>
internal static class Roles
{
    public const string Operator = "operator";
    public const string BaseStation = "base-station";
    public const string Devices = "devices";

    /// <summary>A node's build is one of its Akka roles, so it can be told before any message of ours is exchanged.</summary>
    public const string BuildPrefix = "build-";

    /// <summary>So is the number of whole runs that it takes at once.</summary>
    public const string JobsPrefix = "jobs-";

    public static readonly string[] All = [Operator, BaseStation, Devices];

    public static string Build(this Member member) =>
        member.Roles.FirstOrDefault(role => role.StartsWith(BuildPrefix, StringComparison.Ordinal)) ?? "an unknown build";

    public static int Jobs(this Member member) => member.Roles
        .Where(role => role.StartsWith(JobsPrefix, StringComparison.Ordinal))
        .Select(role => int.Parse(role.AsSpan(JobsPrefix.Length), CultureInfo.InvariantCulture))
        .FirstOrDefault(1);

    /// <summary>Why a member cannot work with this node; null if it runs the same build.</summary>
    public static string? BuildMismatch(this Cluster cluster, Member member) => member.Build() == cluster.SelfMember.Build()
        ? null
        : $"it runs {member.Build()} of ActorCps, and the operator {cluster.SelfMember.Build()}. Install the same on both.";

    public static string Describe(this Member member) => string.Join(' ', All.Where(member.HasRole));

    public static string Name(this Address node) => $"{node.Host}:{node.Port}";

    public static Member? Oldest(this IEnumerable<Member> members) => members.Order(Member.AgeOrdering).FirstOrDefault();

    public static Address NodeOf(this Cluster cluster, IActorRef actor) =>
        actor.Path.Address.HasLocalScope ? cluster.SelfAddress : actor.Path.Address;
}
