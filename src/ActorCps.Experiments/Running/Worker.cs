using ActorCps.Actors;

namespace ActorCps.Experiments;

/// <summary>Lends this process to a cluster whose operator is elsewhere.</summary>
public static class Worker
{
    /// <summary>Serves one operator after another, and joins again whenever it is cut off.</summary>
    /// <param name="node">Its address, its roles and whom it joins.</param>
    /// <param name="options">The code of your own that the operator's scenarios may name.</param>
    /// <param name="once">Return when an operator has finished, instead of waiting for the next.</param>
    /// <param name="stop">Asks it to hand its work over, and return.</param>
    /// <exception cref="InputException">It cannot start, or the operator refused it.</exception>
    /// <exception cref="RunFailedException">Its first join failed; with <paramref name="once"/>, any join.</exception>
    public static Task ServeAsync(NodeOptions node, RunOptions? options = null, bool once = false, CancellationToken stop = default)
    {
        var codec = new RunCodec((options ?? new()).Catalog) { IsBaseStation = node.Roles?.HasFlag(NodeRoles.BaseStation) == true };
        return StandingNode.ServeAsync(node.ToSetup(isOperator: false, codec), once, node.Note, stop);
    }
}
