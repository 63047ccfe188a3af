using System.Buffers.Binary;

namespace ActorCps.Applications;

/// <summary>One measured value as an upload: a float64. The rest of a reading's size on the air stands for headers.</summary>
internal static class Reading
{
    public static Setting<int> Size(string key) =>
        Setting.Integer(key, 64, "The size of a reading on the air, in bytes.", sizeof(double), 1_000_000);

    public static byte[] Encode(in UploadRequest request, double value)
    {
        var payload = new byte[sizeof(double)];
        BinaryPrimitives.WriteDoubleLittleEndian(payload, request.Distort(value));
        return payload;
    }

    /// <summary>False unless the payload is a finite value.</summary>
    public static bool TryDecode(in Delivery delivery, out double value) =>
        BinaryPrimitives.TryReadDoubleLittleEndian(delivery.Payload.Span, out value) && double.IsFinite(value);
}
