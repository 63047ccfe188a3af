using System.Runtime.CompilerServices;
using MemoryPack;

namespace ActorCps.Actors;

/// <summary>Packs grants into about 9 bytes each, from 56. Devices and block ranges ascend, so they travel as differences.</summary>
/// <param name="isForOperator">Whether each grant's position and utility travel too, in 10 bytes more. A group needs neither.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CompactGrantsAttribute(bool isForOperator = false) : MemoryPackCustomFormatterAttribute<GrantedOffer[]>
{
    public override IMemoryPackFormatter<GrantedOffer[]> GetFormatter() => new Formatter(isForOperator);

    private sealed class Formatter(bool isForOperator) : MemoryPackFormatter<GrantedOffer[]>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref GrantedOffer[]? value)
        {
            writer.WriteCollectionHeader(value!.Length);
            GrantedOffer last = default;
            foreach (ref readonly var grant in value.AsSpan())
            {
                writer.WriteVarInt(grant.Offer.Device - last.Offer.Device);
                writer.WriteVarInt(grant.Offer.Item);
                writer.WriteVarInt(grant.Offer.Bits);
                writer.WriteVarInt(grant.Offer.Encoding);
                writer.WriteVarInt(grant.FirstBlock - last.FirstBlock - last.Blocks);
                writer.WriteVarInt(grant.Blocks);
                if (isForOperator)
                {
                    writer.WriteVarInt(grant.Position - last.Position);
                    writer.WriteUnmanaged(grant.Offer.Utility);
                }

                last = grant;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Deserialize(ref MemoryPackReader reader, scoped ref GrantedOffer[]? value)
        {
            value = new GrantedOffer[reader.TryReadCollectionHeader(out var length) ? length : 0];
            GrantedOffer last = default;
            foreach (ref var grant in value.AsSpan())
            {
                var device = last.Offer.Device + reader.ReadVarIntInt32();
                var item = reader.ReadVarIntInt32();
                var bits = reader.ReadVarIntInt64();
                var encoding = reader.ReadVarIntInt32();
                var firstBlock = last.FirstBlock + last.Blocks + reader.ReadVarIntInt64();
                var blocks = reader.ReadVarIntInt64();
                var position = isForOperator ? last.Position + reader.ReadVarIntInt32() : 0;
                var utility = isForOperator ? reader.ReadUnmanaged<double>() : 0;
                grant = new(position, new Offer(device, item, bits, utility, encoding), firstBlock, blocks);
                last = grant;
            }
        }
    }
}
