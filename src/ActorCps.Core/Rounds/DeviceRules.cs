namespace ActorCps;

/// <summary>
/// The engine's rules around a <see cref="DeviceSide"/>: stop-and-wait. A device that keeps state sends nothing new until
/// it has heard the fate of its last uploads, so its memory of what the operator holds is never wrong, only late.
/// It is a mutable struct, to spare a million devices an object each: keep it in a field.
/// </summary>
internal struct DeviceRules(Workload workload, int device)
{
    private readonly HashSet<int>? unsettled = workload.DevicesKeepState ? [] : null;
    private int unsettledRound;

    public DeviceSide Side { get; } = workload.CreateDevice(device);

    public readonly bool IsWaiting(int round) => unsettled is { Count: > 0 } && unsettledRound < round;

    public byte[] Upload(in UploadRequest request)
    {
        unsettled?.Add(request.Item);
        unsettledRound = request.Round;
        return Side.Upload(request) ?? throw new InvalidOperationException("Upload returned null.");
    }

    /// <summary>Passes a receipt on, unless it is a repeat or belongs to a life that the device has forgotten.</summary>
    public readonly void Settle(int round, int item, bool accepted)
    {
        if (round == unsettledRound && unsettled?.Remove(item) == true)
        {
            Side.Settle(item, accepted);
        }
    }

    /// <summary>Loses all that it remembered, and keeps its world.</summary>
    public readonly void Forget()
    {
        unsettled?.Clear();
        Side.Forget();
    }

    public readonly byte[] Save()
    {
        var rules = this;
        return BinaryState.Capture(writer =>
        {
            writer.Write(rules.unsettledRound);
            writer.WriteArray<int>([.. (rules.unsettled ?? []).Order()]);
            rules.Side.Save(writer);
        });
    }

    public void Load(byte[] state)
    {
        using var reader = new BinaryReader(new MemoryStream(state));
        unsettledRound = reader.ReadInt32();
        var items = reader.ReadArray<int>();
        unsettled?.UnionWith(items);
        Side.Load(reader);
    }
}
