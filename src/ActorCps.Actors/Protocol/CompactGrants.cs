using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MemoryPack;

namespace ActorCps.Actors;

/// <summary>
/// Packs grants into about 7 bytes each, from 56. Devices and block ranges ascend, so they travel as differences. A number takes a byte
/// for each 7 bits. MemoryPack has such a coding too, but takes longer for it than a meter does to answer.
/// </summary>
/// <param name="isForOperator">Whether each grant's position and utility travel too, in 9 bytes more. A group needs neither.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CompactGrantsAttribute(bool isForOperator = false) : MemoryPackCustomFormatterAttribute<GrantedOffer[]>
{
    public override IMemoryPackFormatter<GrantedOffer[]> GetFormatter() => new Formatter(isForOperator);

    private sealed class Formatter(bool isForOperator) : MemoryPackFormatter<GrantedOffer[]>
    {
        /// <summary>Seven numbers of 10 bytes, and the utility.</summary>
        private const int MostBytesAGrant = 78;

        /// <summary>Grants are packed in blocks of so many, each behind its length in bytes.</summary>
        private const int BlockLength = 200;

        private const int More = 0x80;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref GrantedOffer[]? value)
        {
            writer.WriteCollectionHeader(value!.Length);
            var room = ArrayPool<byte>.Shared.Rent(BlockLength * MostBytesAGrant);
            for (var first = 0; first < value.Length; first += BlockLength)
            {
                var length = Pack(value.AsSpan(first, Math.Min(BlockLength, value.Length - first)), room);
                writer.WriteUnmanagedSpan(room.AsSpan(0, length));
            }

            ArrayPool<byte>.Shared.Return(room);
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Deserialize(ref MemoryPackReader reader, scoped ref GrantedOffer[]? value)
        {
            value = GC.AllocateUninitializedArray<GrantedOffer>(reader.TryReadCollectionHeader(out var count) ? count : 0);
            for (var first = 0; first < value.Length; first += BlockLength)
            {
                reader.TryReadCollectionHeader(out var length);
                var block = MemoryMarshal.CreateReadOnlySpan(ref reader.GetSpanReference(length), length);
                Unpack(block, value.AsSpan(first, Math.Min(BlockLength, value.Length - first)));
                reader.Advance(length);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static void Write(long number, Span<byte> bytes, ref int at)
        {
            var rest = (ulong)number;
            for (; rest >= More; rest >>= 7)
            {
                bytes[at++] = (byte)(rest | More);
            }

            bytes[at++] = (byte)rest;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static long Read(ReadOnlySpan<byte> bytes, ref int at)
        {
            var number = 0L;
            for (var shift = 0; ; shift += 7)
            {
                long part = bytes[at++];
                number |= (part & ~More) << shift;
                if (part < More)
                {
                    return number;
                }
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private int Pack(ReadOnlySpan<GrantedOffer> grants, Span<byte> bytes)
        {
            var at = 0;
            var (device, nextBlock, position) = (0, 0L, 0);
            foreach (ref readonly var grant in grants)
            {
                Write(grant.Offer.Device - device, bytes, ref at);
                Write(grant.Offer.Item, bytes, ref at);
                Write(grant.Offer.Bits, bytes, ref at);
                Write(grant.Offer.Encoding, bytes, ref at);
                Write(grant.FirstBlock - nextBlock, bytes, ref at);
                Write(grant.Blocks, bytes, ref at);
                if (isForOperator)
                {
                    Write(grant.Position - position, bytes, ref at);
                    MemoryMarshal.Write(bytes[at..], grant.Offer.Utility);
                    at += sizeof(double);
                }

                (device, nextBlock, position) = (grant.Offer.Device, grant.FirstBlock + grant.Blocks, grant.Position);
            }

            return at;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Unpack(ReadOnlySpan<byte> bytes, Span<GrantedOffer> grants)
        {
            var at = 0;
            var (device, nextBlock, position) = (0, 0L, 0);
            foreach (ref var grant in grants)
            {
                device += (int)Read(bytes, ref at);
                var item = (int)Read(bytes, ref at);
                var bits = Read(bytes, ref at);
                var encoding = (int)Read(bytes, ref at);
                var firstBlock = nextBlock + Read(bytes, ref at);
                var blocks = Read(bytes, ref at);
                var utility = 0.0;
                if (isForOperator)
                {
                    position += (int)Read(bytes, ref at);
                    utility = MemoryMarshal.Read<double>(bytes[at..]);
                    at += sizeof(double);
                }

                grant = new(position, new Offer(device, item, bits, utility, encoding), firstBlock, blocks);
                nextBlock = firstBlock + blocks;
            }
        }
    }
}
