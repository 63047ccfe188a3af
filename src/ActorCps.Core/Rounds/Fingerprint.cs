using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// A chain of XXH128 hashes, one link a round, over each grant's device, item, encoding, outcome and blocks, and then the
/// goal's bits. Run folders store it, so it must never change.
/// </summary>
internal sealed class Fingerprint
{
    private const int GrantBytes = 24;

    private readonly XxHash128 hasher = new();
    private readonly byte[] buffer = new byte[256 * GrantBytes];
    private int filled;

    public UInt128 Value { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in GrantedOffer grant, Outcome outcome)
    {
        var bytes = Reserve();
        BinaryPrimitives.WriteInt32LittleEndian(bytes, grant.Offer.Device);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[4..], grant.Offer.Item);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[8..], grant.Offer.Encoding);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[12..], (int)outcome);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[16..], grant.Blocks);
    }

    public UInt128 CloseRound(double goal)
    {
        var bytes = Reserve();
        BinaryPrimitives.WriteUInt128LittleEndian(bytes, Value);

        // Processors differ in the bits of the NaN that they produce.
        BinaryPrimitives.WriteDoubleLittleEndian(bytes[16..], double.IsNaN(goal) ? double.NaN : goal);
        Flush();
        Value = hasher.GetCurrentHashAsUInt128();
        hasher.Reset();
        return Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve()
    {
        if (filled == buffer.Length)
        {
            Flush();
        }

        filled += GrantBytes;
        return buffer.AsSpan(filled - GrantBytes, GrantBytes);
    }

    private void Flush()
    {
        hasher.Append(buffer.AsSpan(0, filled));
        filled = 0;
    }
}
