using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Addresses the actors that every node has.</summary>
internal static class RemoteActors
{
    public static IActorRef UserActorOn(this ActorSystem system, Address node, string name) =>
        ((ExtendedActorSystem)system).Provider.ResolveActorRef(new RootActorPath(node) / "user" / name);
}
