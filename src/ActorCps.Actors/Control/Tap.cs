using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>Lets a test listen to the messages on the air of a cell in its own process, from the next round on.</summary>
internal sealed class Tap
{
    public IActorRef? Listener { get; set; }
}
