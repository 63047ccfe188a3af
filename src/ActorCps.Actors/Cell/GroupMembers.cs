using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>A group's device actors, and the test probe that sees what passes to and from them.</summary>
internal readonly record struct GroupMembers(int Group, int First, IActorRef[] Devices, IActorRef Parent, IActorRef? Tap)
{
    /// <summary>Hands a message to its device as often as its fate says, and returns false if that is never.</summary>
    public bool Deliver(int device, object message, GroupLink.Fate fate)
    {
        var copies = fate switch { GroupLink.Fate.Arrives => 1, GroupLink.Fate.ArrivesTwice => 2, _ => 0 };
        for (var i = 0; i < copies; i++)
        {
            Tap?.Tell(message, Parent);
            Devices[device - First].Tell(message, Parent);
        }

        return copies > 0;
    }

    /// <summary>Notes a device's message on the air. A duplicate comes to the group a second time, like any repeat.</summary>
    public void Observe(object message, GroupLink.Fate fate)
    {
        Tap?.Tell(message, Parent);
        if (fate == GroupLink.Fate.ArrivesTwice)
        {
            Tap?.Tell(message, Parent);
            Parent.Tell(message, Parent);
        }
    }
}
