namespace ActorCps.Applications;

/// <summary>A square grid with a link each way between neighbours, and trips between random crossings.</summary>
internal static class GridCity
{
    public static City Draw(RunContext context)
    {
        var side = context.Get(RoutingKeys.GridSize);
        var shortest = context.Get(RoutingKeys.ShortestLink);
        var longest = context.Get(RoutingKeys.LongestLink);
        if (shortest > longest)
        {
            throw context.Error(
                context.IsGiven(RoutingKeys.LongestLink) ? RoutingKeys.LongestLink : RoutingKeys.ShortestLink,
                "the least link time is above the greatest. Set routing.max_link_s to at least routing.min_link_s.");
        }

        var nodes = side * side;
        var times = context.Random.For("free-flow time");
        var ends = context.Random.For("trip");
        List<Link> links = [];
        void Join(int a, int b)
        {
            links.Add(new(a, b, times.At(links.Count, 0).Uniform(shortest, longest)));
            links.Add(new(b, a, times.At(links.Count, 0).Uniform(shortest, longest)));
        }

        for (var row = 0; row < side; row++)
        {
            for (var column = 1; column < side; column++)
            {
                Join((row * side) + column - 1, (row * side) + column);
                Join(((column - 1) * side) + row, (column * side) + row);
            }
        }

        Trip DrawTrip(int index)
        {
            var random = ends.At(index, 0);
            var origin = random.Next(nodes);
            return new(origin, (origin + 1 + random.Next(nodes - 1)) % nodes, Demand: 1);
        }

        var roads = new RoadNetwork([.. links], [.. Enumerable.Repeat(true, nodes)]);
        return new(roads, [.. Enumerable.Range(0, context.Get(RoutingKeys.Trips)).Select(DrawTrip)]);
    }
}
