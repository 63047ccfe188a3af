using System.Buffers.Binary;

namespace ActorCps.Applications;

/// <summary>What follows the vector in an upload, in a run that accepts late changes, ranks by loss, or has clients.</summary>
/// <param name="Round">The round of the weights that the device started from.</param>
/// <param name="Loss">Its loss, of the kind that the policy wants.</param>
/// <param name="Samples">How many samples it trained on. Only a client sends this: of other devices the operator knows it.</param>
internal readonly record struct UploadNote(int Round, float Loss, int Samples = 0)
{
    public const int Bytes = sizeof(int) + sizeof(float);
    public const int BytesWithSamples = Bytes + sizeof(int);

    public static UploadNote Read(ReadOnlySpan<byte> bytes) => new(
        BinaryPrimitives.ReadInt32LittleEndian(bytes),
        BinaryPrimitives.ReadSingleLittleEndian(bytes[sizeof(int)..]),
        bytes.Length == BytesWithSamples ? BinaryPrimitives.ReadInt32LittleEndian(bytes[Bytes..]) : 0);

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes, Round);
        BinaryPrimitives.WriteSingleLittleEndian(bytes[sizeof(int)..], Loss);
        if (bytes.Length == BytesWithSamples)
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes[Bytes..], Samples);
        }
    }
}
