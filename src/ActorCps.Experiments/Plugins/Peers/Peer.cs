namespace ActorCps.Experiments;

/// <summary>Another process, in any language, that answers over the binary protocol of docs/protocol.md.</summary>
public abstract class Peer
{
    private protected Peer()
    {
    }

    internal virtual string Origin => "in the calling program";

    /// <summary>The words by which its code is known. A caller's code has only the version that it gives.</summary>
    internal virtual string[] Arguments(string version) => [$"version {version}"];

    /// <summary>Sends a request and waits for its answer, from any thread.</summary>
    /// <param name="request">The request.</param>
    /// <param name="answerKind">The kind of frame that is due.</param>
    /// <param name="lane">Requests with the same lane go to the same process.</param>
    /// <exception cref="InvalidOperationException">The peer is gone, broke the protocol, or answered with an error.</exception>
    internal abstract IncomingFrame Ask(OutgoingFrame request, string answerKind, int lane = 0);

    /// <summary>Waiting while the peer serves other runs is not time that it takes over this one.</summary>
    private protected static void WaitFor(Lock gate)
    {
        using var waiting = MonitoredWork.OwnCode();
        gate.Enter();
    }
}
