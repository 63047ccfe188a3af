using Akka.Actor;

namespace ActorCps.Actors;

/// <summary>A worker or base station that serves one operator after another, and joins again whenever it is cut off.</summary>
internal static class StandingNode
{
    /// <summary>Serves until it is asked to stop, and then hands its work over.</summary>
    /// <param name="setup">The node.</param>
    /// <param name="once">Return when an operator has finished, instead of waiting for the next.</param>
    /// <param name="note">Takes a line for the user.</param>
    /// <param name="stop">Asks it to stop.</param>
    /// <exception cref="InputException">It cannot start, or the operator refused it.</exception>
    /// <exception cref="RunFailedException">Its first join failed; with <paramref name="once"/>, any join.</exception>
    public static async Task ServeAsync(NodeSetup setup, bool once, Action<string> note, CancellationToken stop)
    {
        NodeAddresses.Resolve(setup).WarnOfHiddenLoopback(setup.Listen, note);
        Address[] formerPeers = [];
        for (var isFirst = true; !stop.IsCancellationRequested; isFirst = false)
        {
            await using var node = await StartAsync(setup, mustJoin: isFirst || once, formerPeers, note, stop);
            if (node is null)
            {
                continue;
            }

            await ((Task)node.Ended).WaitAsync(stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            switch (node.Ended.IsCompleted ? await node.Ended : null)
            {
                case null:
                    note("Handing over and leaving.");
                    await node.LeaveAsync();
                    return;
                case NodeEnd.Refused refused:
                    throw new InputException($"The operator refused this node: {refused.Reason}");
                case NodeEnd.RunsEnded when once:
                    return;
                case NodeEnd.CutOff cutOff:
                    note($"This node starts again, because {cutOff.Reason}.");
                    formerPeers =
                        [.. node.Cluster.State.Members.Where(member => member.HasRole(Roles.Operator)).Select(member => member.Address)];
                    break;
                default:
                    note("The operator has finished. Waiting for the next.");
                    formerPeers = [];
                    break;
            }
        }
    }

    /// <summary>A member, or null if a later try failed: the operator may simply not be back yet, or its name not resolve.</summary>
    private static async Task<ClusterNode?> StartAsync(
        NodeSetup setup, bool mustJoin, Address[] formerPeers, Action<string> note, CancellationToken stop)
    {
        ClusterNode? node = null;
        try
        {
            node = NodeStart.Start(setup);
            note($"Listening on {node.Cluster.SelfAddress.Name()} as {string.Join(", ", setup.Roles)}.");
            await node.JoinAsync(setup.JoinTimeout, formerPeers, stop);
            note("Joined the cluster.");
            return node;
        }
        catch (Exception error) when (error is OperationCanceledException || (!mustJoin && error is InputException or RunFailedException))
        {
            await (node?.DisposeAsync() ?? default);
            await Task.Delay(TimeSpan.FromSeconds(1), stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return null;
        }
    }
}
