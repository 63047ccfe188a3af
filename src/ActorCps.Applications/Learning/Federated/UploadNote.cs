using System.Buffers.Binary;

namespace ActorCps.Applications;

/// <summary>What follows the vector in an upload, in a run that accepts late changes or ranks by loss.</summary>
/// <param name="Round">The round of the weights that the device started from.</param>
/// <param name="Loss">Its loss, of the kind that the policy wants.</param>
internal readonly record struct UploadNote(int Round, float Loss)
{
    public const int Bytes = sizeof(int) + sizeof(float);

    public static UploadNote Read(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadInt32LittleEndian(bytes), BinaryPrimitives.ReadSingleLittleEndian(bytes[sizeof(int)..]));

    public void Write(Span<byte> bytes)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes, Round);
        BinaryPrimitives.WriteSingleLittleEndian(bytes[sizeof(int)..], Loss);
    }
}
