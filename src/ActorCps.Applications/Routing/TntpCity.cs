using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>A TNTP network with its trips. Device i is the file's link i, from 0, and times are in the file's unit.</summary>
internal static class TntpCity
{
    public static City Read(RunContext context, string path)
    {
        var network = context.Files.Read(path, bytes => TntpNetwork.Parse(bytes, path));
        var tripsPath = context.Get(RoutingKeys.TripsPath) ?? TripsBeside(context, path);
        var entries = context.Files.Read(tripsPath, bytes => TntpTrips.Parse(bytes, tripsPath)).Trips;
        if (entries.Count == 0)
        {
            throw new InputException(
                $"{tripsPath}: there is no demand between two different nodes, so nothing to route. Add a trip.");
        }

        int Index(long node, int line) => network.Find(node)
            ?? throw InputException.At(tripsPath, line,
                $"the trip names node {node}, which {path} does not have. Mend it, or give the trips of this network.");

        var roads = new RoadNetwork([.. network.Links.Select(link => new Link(link.From, link.To, link.Time))], network.IsPassable);
        return new(roads,
            [.. entries.Select(trip => new Trip(Index(trip.Origin, trip.Line), Index(trip.Destination, trip.Line), trip.Demand))]);
    }

    /// <summary>The collection varies the case of its names, also between the files of one network.</summary>
    private static string TripsBeside(RunContext context, string path)
    {
        var name = Path.GetFileName(path);
        var mark = name.LastIndexOf("net", StringComparison.OrdinalIgnoreCase);
        var wanted = mark < 0 ? null : $"{name[..mark]}trips{name[(mark + 3)..]}";
        var folder = Path.GetDirectoryName(Path.GetFullPath(context.Files.List(path)[0]))!;
        return context.Files.List(folder)
            .FirstOrDefault(file => Path.GetFileName(file).Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw context.Error(RoutingKeys.Path,
                $"there is no {wanted ?? "_trips file"} beside {path}. Put it there, or name it with data.trips.");
    }
}
