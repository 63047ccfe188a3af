using System.Runtime.CompilerServices;
using MemoryPack;

namespace ActorCps.Actors;

/// <summary>
/// Packs payloads into the bytes that MemoryPack would. Its own way makes a generic virtual call for each, which costs more than
/// copying a meter's reading.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class PlainPayloadsAttribute : MemoryPackCustomFormatterAttribute<byte[]?[]>
{
    public override IMemoryPackFormatter<byte[]?[]> GetFormatter() => new Formatter();

    private sealed class Formatter : MemoryPackFormatter<byte[]?[]>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref byte[]?[]? value)
        {
            writer.WriteCollectionHeader(value!.Length);
            foreach (var payload in value)
            {
                writer.WriteUnmanagedArray(payload);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Deserialize(ref MemoryPackReader reader, scoped ref byte[]?[]? value)
        {
            value = new byte[]?[reader.TryReadCollectionHeader(out var count) ? count : 0];
            foreach (ref var payload in value.AsSpan())
            {
                payload = reader.ReadUnmanagedArray<byte>();
            }
        }
    }
}
