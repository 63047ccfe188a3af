namespace ActorCps.Actors;

/// <summary>Starts a node that can take part in runs.</summary>
internal static class NodeStart
{
    /// <exception cref="InputException">Its addresses, certificates or settings cannot be used.</exception>
    public static ClusterNode Start(NodeSetup setup)
    {
        var node = new ClusterNode(setup);
        var emulator = new Emulator(node.System);
        node.System.ActorOf(AkkaSettings.PropsOf(() => new NodeActor(node, emulator)), ClusterNode.ActorName);
        return node;
    }
}
