namespace ActorCps.Actors;

/// <summary>
/// Passes calls on until it is detached. An abandoned run may still end its round, and must not then write to a folder that
/// has been closed, and perhaps resumed.
/// </summary>
internal sealed class DetachableObserver(IRunObserver observer) : IRunObserver
{
    private readonly Lock gate = new();
    private bool isDetached;

    public bool KeepsCheckpoints => observer.KeepsCheckpoints;

    public RoundDetail Detail => observer.Detail;

    private IRunObserver? Attached => isDetached ? null : observer;

    public void RoundEnded(RoundReport report)
    {
        lock (gate)
        {
            Attached?.RoundEnded(report);
        }
    }

    public void Checkpointed(Checkpoint checkpoint)
    {
        lock (gate)
        {
            Attached?.Checkpointed(checkpoint);
        }
    }

    public void NodeChanged(int round, NodeEvent happened)
    {
        lock (gate)
        {
            Attached?.NodeChanged(round, happened);
        }
    }

    /// <summary>Waits for a call that is under way.</summary>
    public void Detach()
    {
        lock (gate)
        {
            isDetached = true;
        }
    }
}
