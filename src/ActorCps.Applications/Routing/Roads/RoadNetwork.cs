namespace ActorCps.Applications;

/// <summary>A directed graph, with the links that leave and enter each node. Closed links, of infinite time, join nothing.</summary>
/// <param name="links">The links; each is one device.</param>
/// <param name="isPassable">For each node: false if routes may start and end there, but not pass through.</param>
internal sealed class RoadNetwork(Link[] links, bool[] isPassable)
{
    public Link[] Links => links;

    public bool[] IsPassable => isPassable;

    public int Nodes => isPassable.Length;

    public Adjacency Leaving => field ??= new(this, link => (link.From, link.To));

    public Adjacency Entering => field ??= new(this, link => (link.To, link.From));

    /// <summary>The arcs of node n are those from <c>Starts[n]</c> up to <c>Starts[n + 1]</c>.</summary>
    internal sealed class Adjacency
    {
        public Adjacency(RoadNetwork roads, Func<Link, (int Near, int Far)> ends)
        {
            var open = roads.Links.Index().Where(link => link.Item.IsOpen).OrderBy(link => ends(link.Item).Near).ToArray();
            Arcs = Array.ConvertAll(open, link => (link.Index, ends(link.Item).Far));
            Starts = new int[roads.Nodes + 1];
            foreach (var (_, link) in open)
            {
                Starts[ends(link).Near + 1]++;
            }

            for (var node = 0; node < roads.Nodes; node++)
            {
                Starts[node + 1] += Starts[node];
            }
        }

        public int[] Starts { get; }

        public (int Link, int Node)[] Arcs { get; }
    }
}

/// <summary>A one-way road.</summary>
internal readonly record struct Link(int From, int To, double FreeFlowTime)
{
    public bool IsOpen => double.IsFinite(FreeFlowTime);
}
