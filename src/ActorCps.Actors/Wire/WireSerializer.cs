using System.Buffers;
using System.Runtime.CompilerServices;
using Akka.Actor;
using Akka.Serialization;
using MemoryPack;

namespace ActorCps.Actors;

/// <summary>Writes and reads <see cref="IWireMessage"/> by its schema. It sends no manifest.</summary>
internal sealed class WireSerializer : Serializer, IServiceProvider
{
    private readonly MemoryPackSerializerOptions options;

    static WireSerializer() => MemoryPackFormatterProvider.Register(new ActorRefFormatter());

    public WireSerializer(ExtendedActorSystem system)
        : base(system) => options = MemoryPackSerializerOptions.Default with { ServiceProvider = this };

    public override int Identifier => 2024;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => Pack((IWireMessage)obj);

    public override object FromBinary(byte[] bytes, Type type) => Unpack<IWireMessage>(bytes);

    public byte[] Pack<T>(T value) => MemoryPackSerializer.Serialize(value, options);

    public void Pack<T>(T value, ArrayBufferWriter<byte> buffer) => MemoryPackSerializer.Serialize(buffer, value, options);

    public T Unpack<T>(ReadOnlySpan<byte> bytes) =>
        MemoryPackSerializer.Deserialize<T>(bytes, options) ?? throw new InvalidDataException("The message is empty.");

    object IServiceProvider.GetService(Type serviceType) => system.Provider;

    /// <summary>An actor travels as its path.</summary>
    private sealed class ActorRefFormatter : MemoryPackFormatter<IActorRef>
    {
        private readonly ConditionalWeakTable<IActorRef, string> paths = [];

        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref IActorRef? value) =>
            writer.WriteString(value is null ? null : paths.GetOrAdd(
                value,
                static (actor, provider) => actor.Path.ToSerializationFormatWithAddress(provider.DefaultAddress),
                ProviderIn(writer.Options)));

        public override void Deserialize(ref MemoryPackReader reader, scoped ref IActorRef? value) =>
            value = reader.ReadString() is { } path ? ProviderIn(reader.Options).ResolveActorRef(path) : null;

        private static IActorRefProvider ProviderIn(MemoryPackSerializerOptions options) =>
            (IActorRefProvider)options.ServiceProvider!.GetService(typeof(IActorRefProvider))!;
    }
}
