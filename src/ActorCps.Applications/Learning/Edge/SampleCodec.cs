using System.Runtime.InteropServices;
using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// A sample on the air. Both encodings are lossless, and end with the label: one byte, or two beyond 255 classes.
/// "raw" sends every value, which makes 785 bytes of an MNIST digit. "packed" sends a bit for each feature, set where it
/// is not zero, and then those values alone.
/// </summary>
internal sealed class SampleCodec(SampleFormat format)
{
    public const int Raw = 0, Packed = 1;

    /// <summary>A byte cannot be NaN, so a sample that holds one goes out with this label, which no class has.</summary>
    private const int Void = ushort.MaxValue;

    private readonly int labelBytes = format.Classes <= byte.MaxValue ? 1 : 2;
    private readonly int maskBytes = (format.Features + 7) / 8;

    public int Bytes(int encoding, int nonZeros) =>
        labelBytes + (encoding == Raw ? format.RowBytes : maskBytes + (nonZeros * format.ValueBytes));

    public byte[] Encode(int encoding, ReadOnlySpan<byte> row, int label)
    {
        var payload = new byte[Bytes(Packed, format.Features)];
        var length = encoding == Raw ? row.Length : maskBytes;
        if (encoding == Raw)
        {
            row.CopyTo(payload);
        }

        for (var feature = 0; encoding == Packed && feature < format.Features; feature++)
        {
            if (Value(row, feature) != 0)
            {
                payload[feature >> 3] |= (byte)(1 << (feature & 7));
                row.Slice(feature * format.ValueBytes, format.ValueBytes).CopyTo(payload.AsSpan(length));
                length += format.ValueBytes;
            }
        }

        return [.. payload.AsSpan(0, length), .. ((ReadOnlySpan<byte>)[(byte)label, (byte)(label >> 8)])[..labelBytes]];
    }

    /// <summary>
    /// A faulty sensor spoils the values that are not zero, and saturates. So a packed sample never outgrows its grant.
    /// </summary>
    public byte[] EncodeCorrupt(in UploadRequest request, byte[] row, int label)
    {
        int[] features = [.. Enumerable.Range(0, format.Features).Where(feature => Value(row, feature) != 0)];
        var values = Array.ConvertAll(features, feature => Value(row, feature));
        request.Distort(values);
        foreach (var (feature, value) in features.Zip(values))
        {
            var saturated = value > 0 ? Math.Min(value, 1) : 0;
            if (format.HoldsBytes)
            {
                row[feature] = (byte)MathF.Round(saturated * format.Peak);
            }
            else
            {
                MemoryMarshal.Write(row.AsSpan(feature * sizeof(float)), saturated);
            }
        }

        return Encode(request.Encoding, row, values.Any(float.IsNaN) ? Void : label);
    }

    /// <summary>False unless the payload is a whole sample, with a known label and every value in range.</summary>
    public bool TryDecode(int encoding, ReadOnlySpan<byte> payload, Span<byte> row, out int label)
    {
        label = Void;
        var isWhole = encoding == Raw
            ? payload.Length == Bytes(Raw, 0)
            : payload.Length >= Bytes(Packed, 0) && TryUnpack(payload[..^labelBytes], row);
        if (!isWhole)
        {
            return false;
        }

        if (encoding == Raw)
        {
            payload[..^labelBytes].CopyTo(row);
        }

        label = labelBytes == 1 ? payload[^1] : payload[^2] | (payload[^1] << 8);

        // The bits of floats from 0 to 1 ascend as whole numbers, and those of negative floats and NaN lie above them.
        return label < format.Classes && !(format.HoldsBytes
            ? row.ContainsAnyExceptInRange((byte)0, (byte)format.Peak)
            : MemoryMarshal.Cast<byte, uint>(row).ContainsAnyExceptInRange(0u, BitConverter.SingleToUInt32Bits(1)));
    }

    private float Value(ReadOnlySpan<byte> row, int feature) =>
        format.HoldsBytes ? (float)row[feature] / format.Peak : MemoryMarshal.Read<float>(row[(feature * sizeof(float))..]);

    private bool TryUnpack(ReadOnlySpan<byte> packed, Span<byte> row)
    {
        row.Clear();
        var values = packed[maskBytes..];
        for (var feature = 0; feature < format.Features; feature++)
        {
            if ((packed[feature >> 3] >> (feature & 7) & 1) == 1)
            {
                if (values.Length < format.ValueBytes)
                {
                    return false;
                }

                values[..format.ValueBytes].CopyTo(row[(feature * format.ValueBytes)..]);
                values = values[format.ValueBytes..];
            }
        }

        return values.IsEmpty;
    }
}
