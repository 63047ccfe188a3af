namespace ActorCps.Actors;

/// <summary>
/// The sending end of a reliable stream to one node (go-back-N). Small parcels share a frame, large ones span many, and at
/// most a window of frames is in flight, so that heartbeats never queue behind a model.
/// </summary>
internal sealed class OutgoingStream(long id)
{
    /// <summary>Akka copies a frame several times, and at this size no copy goes on the large object heap.</summary>
    public const int FrameBytes = 60_000;
    public const int Window = 16;

    private const int PieceOverhead = 4;

    private readonly Queue<byte[]> parcels = [];
    private readonly Queue<Frame> inFlight = [];
    private int sentOfFirst;
    private long nextNumber;
    private int quietTicks;

    public long Id => id;

    public void Add(byte[] parcel) => parcels.Enqueue(parcel);

    /// <summary>The next frame to send, if there is one and the window has room.</summary>
    public Frame? NextFrame()
    {
        if (parcels.Count == 0 || inFlight.Count == Window)
        {
            return null;
        }

        var pieces = new List<ReadOnlyMemory<byte>>();
        for (var room = FrameBytes; room > 0 && parcels.TryPeek(out var parcel); room -= pieces[^1].Length + PieceOverhead)
        {
            pieces.Add(parcel.AsMemory(sentOfFirst, Math.Min(room, parcel.Length - sentOfFirst)));
            sentOfFirst = (sentOfFirst + pieces[^1].Length) % parcel.Length;
            if (sentOfFirst == 0)
            {
                parcels.Dequeue();
            }
        }

        var frame = new Frame(id, nextNumber++, [.. pieces], Continues: sentOfFirst > 0);
        inFlight.Enqueue(frame);
        return frame;
    }

    public void Acknowledge(long next)
    {
        while (inFlight.TryPeek(out var frame) && frame.Number < next)
        {
            inFlight.Dequeue();
            quietTicks = 0;
        }
    }

    /// <summary>The frames to send again: all in flight, after so many ticks without an acknowledgement.</summary>
    public Frame[] Tick(int patience)
    {
        quietTicks = inFlight.Count == 0 ? 0 : quietTicks + 1;
        return quietTicks > 0 && quietTicks % patience == 0 ? [.. inFlight] : [];
    }
}
