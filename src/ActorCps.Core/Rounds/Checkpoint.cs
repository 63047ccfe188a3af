namespace ActorCps;

/// <summary>A whole run between two rounds. It does not depend on how devices were grouped or placed.</summary>
/// <param name="Round">The last round that is done.</param>
/// <param name="Operator">The operator's state, with the fingerprint.</param>
/// <param name="History">The history of service.</param>
/// <param name="Devices">Each device's state; empty if devices keep none.</param>
/// <param name="Receipts">The receipts that devices have yet to hear.</param>
/// <param name="Absences">Who has been absent so far.</param>
internal sealed record Checkpoint(int Round, byte[] Operator, byte[] History, byte[][] Devices, ReceiptEntry[] Receipts, Absence[] Absences)
{
    /// <summary>
    /// The version of a checkpoint's file. From 2 it has a tally of the offers, from 3 a policy and named tables, and from 4 a state and a
    /// tally for each cell.
    /// </summary>
    public const int Format = 4;

    /// <summary>The state of each cell's base station.</summary>
    public StationState[] Stations { get; init; } = [];

    /// <summary>The state of the <see cref="CellDirectory"/>; empty before format 4.</summary>
    public byte[] Network { get; init; } = [];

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
        Stations = format switch
        {
            < 3 => [new(Policy: [], Radio: [])],
            3 => [new(reader.ReadArray<byte>(), Radio: [])],
            _ => ReadEach(reader, () => new StationState(reader.ReadArray<byte>(), reader.ReadArray<byte>())),
        },
        Network = format >= 4 ? reader.ReadArray<byte>() : [],
    };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Round);
        writer.WriteArray(Operator);
        writer.WriteArray(History);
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
        writer.Write(Stations.Length);
        foreach (var (policy, radio) in Stations)
        {
            writer.WriteArray(policy);
            writer.WriteArray(radio);
        }

        writer.WriteArray(Network);
    }

    private static T[] ReadEach<T>(BinaryReader reader, Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
}

/// <summary>What a base station remembers between rounds. Either part is empty if it remembers nothing.</summary>
internal sealed record StationState(byte[] Policy, byte[] Radio);
