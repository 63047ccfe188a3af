using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Dispatch.SysMsg;
using Akka.Remote.Serialization;
using Akka.Serialization;

namespace ActorCps.Actors;

/// <summary>Takes the id of one of Akka's serializers that build the type that a message names, and refuses everything.</summary>
internal abstract class ClosedSerializer(ExtendedActorSystem system, int id) : SerializerWithStringManifest(system)
{
    public override int Identifier => id;

    public static SerializationException Refusal(string what) => new($"'{what}' is no part of the ActorCps protocol.");

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) => throw Refusal(obj.GetType().Name);

    public override object FromBinary(byte[] bytes, string manifest) => throw Refusal(manifest);
}

internal sealed class ClosedJsonSerializer : ClosedSerializer
{
    // Akka passes the JSON settings, and finds the constructor by its parameters.
    public ClosedJsonSerializer(ExtendedActorSystem system, Akka.Configuration.Config _)
        : base(system, 1)
    {
    }
}

internal sealed class ClosedProtobufSerializer(ExtendedActorSystem system) : ClosedSerializer(system, 2);

internal sealed class ClosedDeploymentSerializer(ExtendedActorSystem system) : ClosedSerializer(system, 3);

/// <summary>Akka's miscellany without the messages that carry an exception, a router or a configuration.</summary>
internal sealed class NarrowMiscSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    /// <summary>Identify, its answer, an actor reference, and the remote watcher's heartbeat and its answer.</summary>
    private static readonly string[] Admitted = ["ID", "AID", "AR", "RWHB", "RWHR"];

    private readonly MiscMessageSerializer inner = new(system);

    public override int Identifier => 16;

    public override string Manifest(object o) => inner.Manifest(o);

    public override byte[] ToBinary(object obj) => inner.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest)
    {
        if (!Admitted.Contains(manifest))
        {
            throw ClosedSerializer.Refusal(manifest);
        }

        return inner.FromBinary(bytes, manifest);
    }
}

/// <summary>Of Akka's system messages, only those of death watch. The others carry exceptions, by type name.</summary>
internal sealed class NarrowSystemSerializer(ExtendedActorSystem system) : SerializerWithStringManifest(system)
{
    private static readonly Type[] Admitted = [typeof(Watch), typeof(Unwatch), typeof(DeathWatchNotification)];

    private readonly SystemMessageSerializer inner = new(system);

    public override int Identifier => 22;

    public override string Manifest(object o) => o.GetType().Name;

    public override byte[] ToBinary(object obj) => inner.ToBinary(obj);

    public override object FromBinary(byte[] bytes, string manifest) =>
        inner.FromBinary(bytes, Array.Find(Admitted, type => type.Name == manifest) ?? throw ClosedSerializer.Refusal(manifest));
}
