using Akka;
using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>
/// Keeps a node alive through a failed TLS handshake. Akka answers one with its coordinated shutdown, and has no setting against
/// that, so whatever took over a lost worker's port could end the operator. The shutdown runs only once in a node's life, and
/// leaving the cluster needs it. So it is not refused but held in its first phase, until the node does leave.
/// </summary>
internal sealed class ShutdownGuard
{
    private readonly TaskCompletionSource<Done> allowed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ShutdownGuard(ActorSystem system) =>
        CoordinatedShutdown.Get(system).AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "wait-until-leaving", () => allowed.Task);

    public void Allow() => allowed.TrySetResult(Done.Instance);
}
