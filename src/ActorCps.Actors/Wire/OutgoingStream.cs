namespace ActorCps.Actors;

/// <summary>
/// The sending end of a reliable stream to one node (go-back-N). Small parcels share a frame, large ones span many, and at
/// most a window of them is in flight, so that heartbeats never queue behind a model.
/// </summary>
internal sealed class OutgoingStream(long id)
{
    /// <summary>Akka copies a frame several times, and at this size no copy goes on the large object heap.</summary>
    public const int FrameBytes = 60_000;
    public const int WindowBytes = 16 * FrameBytes;

    private const int PieceOverhead = 4;

    /// <summary>What even the smallest frame counts for in the window.</summary>
    private const int LeastWeight = 2_000;

    private readonly Queue<byte[]> parcels = [];
    private readonly Queue<Frame> inFlight = [];
    private int sentOfFirst;
    private long nextNumber;
    private int weightInFlight;
    private int quietTicks;

    public long Id => id;

    /// <summary>The frames that have been sent and not acknowledged.</summary>
    public IReadOnlyCollection<Frame> InFlight => inFlight;

    /// <summary>How much of the window a frame takes.</summary>
    public static int WeightOf(Frame frame) => Math.Max(LeastWeight, frame.Pieces.Sum(piece => piece.Length));

    public void Add(byte[] parcel) => parcels.Enqueue(parcel);

    /// <summary>The next frame to send, if there is one and the window has room.</summary>
    public Frame? NextFrame()
    {
        if (parcels.Count == 0 || weightInFlight + FrameBytes > WindowBytes)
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
        weightInFlight += WeightOf(frame);
        return frame;
    }

    public void Acknowledge(long next)
    {
        while (inFlight.TryPeek(out var frame) && frame.Number < next)
        {
            weightInFlight -= WeightOf(inFlight.Dequeue());
            quietTicks = 0;
        }
    }

    /// <summary>Counts the ticks without an acknowledgement from now.</summary>
    public void RestartWait() => quietTicks = 0;

    /// <summary>True if all in flight is to be sent again, after so many ticks without an acknowledgement.</summary>
    public bool Tick(int patience)
    {
        quietTicks = inFlight.Count == 0 ? 0 : quietTicks + 1;
        return quietTicks > 0 && quietTicks % patience == 0;
    }
}
