namespace ActorCps;

/// <summary>A whole run between two rounds. It does not depend on how devices were grouped or placed.</summary>
/// <param name="Round">The last round that is done.</param>
/// <param name="Operator">The operator's state, with the fingerprint.</param>
/// <param name="Station">The history of service, which the base station and the operator both start from.</param>
/// <param name="Devices">Each device's state; empty if devices keep none.</param>
/// <param name="Receipts">The receipts that devices have yet to hear.</param>
/// <param name="Absences">Who has been absent so far.</param>
internal sealed record Checkpoint(int Round, byte[] Operator, byte[] Station, byte[][] Devices, ReceiptEntry[] Receipts, Absence[] Absences)
{
    /// <summary>The version of a checkpoint's file. From 2 it has a tally of the offers, and from 3 a policy and named tables.</summary>
    public const int Format = 3;

    /// <summary>The policy's state; empty if it keeps none.</summary>
    public byte[] Policy { get; init; } = [];

    /// <summary>True if the run ended with this round, so that nothing may go on from it. It is not stored.</summary>
    public bool IsFinal { get; init; }

    public static Checkpoint Read(BinaryReader reader, int format) => new(
        reader.ReadInt32(),
        reader.ReadArray<byte>(),
        reader.ReadArray<byte>(),
        ReadEach(reader, reader.ReadArray<byte>),
        ReadEach(reader, () => new ReceiptEntry(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32(), reader.ReadBoolean())),
        reader.ReadArray<Absence>())
    {
        Policy = format >= 3 ? reader.ReadArray<byte>() : [],
    };

    public static Checkpoint FromBytes(byte[] bytes) => Read(new BinaryReader(new MemoryStream(bytes)), Format);

    public byte[] ToBytes() => BinaryState.Capture(Write);

    public void Write(BinaryWriter writer)
    {
        writer.Write(Round);
        writer.WriteArray(Operator);
        writer.WriteArray(Station);
        writer.Write(Devices.Length);
        Array.ForEach(Devices, state => writer.WriteArray(state));
        writer.Write(Receipts.Length);
        foreach (var (device, item, round, accepted) in Receipts)
        {
            writer.Write(device);
            writer.Write(item);
            writer.Write(round);
            writer.Write(accepted);
        }

        writer.WriteArray(Absences);
        writer.WriteArray(Policy);
    }

    private static T[] ReadEach<T>(BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}
