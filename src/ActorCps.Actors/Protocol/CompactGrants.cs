using MemoryPack;

namespace ActorCps.Actors;

/// <summary>
/// Packs a group's grants into about 9 bytes each, from 56. Devices and block ranges ascend, so they travel as differences.
/// A grant's position and utility are the base station's business, and do not travel.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CompactGrantsAttribute : MemoryPackCustomFormatterAttribute<GrantedOffer[]>
{
    public override IMemoryPackFormatter<GrantedOffer[]> GetFormatter() => new Formatter();

    private sealed class Formatter : MemoryPackFormatter<GrantedOffer[]>
    {
        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref GrantedOffer[]? value)
        {
            writer.WriteCollectionHeader(value!.Length);
            var device = 0;
            var nextBlock = 0L;
            foreach (ref readonly var grant in value.AsSpan())
            {
                writer.WriteVarInt(grant.Offer.Device - device);
                writer.WriteVarInt(grant.Offer.Item);
                writer.WriteVarInt(grant.Offer.Bits);
                writer.WriteVarInt(grant.Offer.Encoding);
                writer.WriteVarInt(grant.FirstBlock - nextBlock);
                writer.WriteVarInt(grant.Blocks);
                device = grant.Offer.Device;
                nextBlock = grant.FirstBlock + grant.Blocks;
            }
        }

        public override void Deserialize(ref MemoryPackReader reader, scoped ref GrantedOffer[]? value)
        {
            value = new GrantedOffer[reader.TryReadCollectionHeader(out var length) ? length : 0];
            var device = 0;
            var nextBlock = 0L;
            foreach (ref var grant in value.AsSpan())
            {
                device += reader.ReadVarIntInt32();
                var offer = new Offer(device, reader.ReadVarIntInt32(), reader.ReadVarIntInt64(), Utility: 0, reader.ReadVarIntInt32());
                grant = new(Position: 0, offer, nextBlock + reader.ReadVarIntInt64(), reader.ReadVarIntInt64());
                nextBlock = grant.FirstBlock + grant.Blocks;
            }
        }
    }
}
