namespace ActorCps.Actors;

/// <summary>The receiving end of a reliable stream. It takes frames in order only, so a repeat or a gap does no harm.</summary>
internal sealed class IncomingStream(long id)
{
    private readonly List<ReadOnlyMemory<byte>> unfinished = [];
    private long next;
    private bool hasAcknowledgedSinceTick;

    /// <summary>How much of the window has come since the last acknowledgement, repeats included.</summary>
    public int Unacknowledged { get; private set; }

    /// <summary>The parcels that this frame completes.</summary>
    public List<ReadOnlyMemory<byte>> Take(Frame frame)
    {
        Unacknowledged += OutgoingStream.WeightOf(frame);
        var whole = new List<ReadOnlyMemory<byte>>();
        if (frame.Number != next)
        {
            return whole;
        }

        next++;
        foreach (var (i, piece) in frame.Pieces.Index())
        {
            unfinished.Add(piece);
            if (i < frame.Pieces.Length - 1 || !frame.Continues)
            {
                whole.Add(unfinished.Count == 1 ? piece : Join());
                unfinished.Clear();
            }
        }

        return whole;
    }

    /// <summary>True if an acknowledgement is due because none has gone since the last tick.</summary>
    public bool Tick()
    {
        var isDue = Unacknowledged > 0 && !hasAcknowledgedSinceTick;
        hasAcknowledgedSinceTick = false;
        return isDue;
    }

    public FramesReceived Acknowledge()
    {
        hasAcknowledgedSinceTick = true;
        Unacknowledged = 0;
        return new(id, next);
    }

    private byte[] Join()
    {
        var joined = GC.AllocateUninitializedArray<byte>(unfinished.Sum(piece => piece.Length));
        var filled = 0;
        foreach (var piece in unfinished)
        {
            piece.CopyTo(joined.AsMemory(filled));
            filled += piece.Length;
        }

        return joined;
    }
}
