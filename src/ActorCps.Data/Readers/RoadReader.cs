using System.Text.RegularExpressions;

namespace ActorCps.Data;

/// <summary>Reads the TNTP road network that <c>data.path</c> names, with its trips.</summary>
public static partial class RoadReader
{
    private static readonly Setting<string?> NetworkPath =
        Setting.Path("data.path", "The _net file of a TNTP road network, to use in place of the grid. It sets the devices.");

    private static readonly Setting<string?> TripsPath =
        Setting.Path("data.trips", "The network's TNTP trips. Unset, it is the file beside it with _trips for _net.");

    /// <summary>The keys to add to <see cref="Application.Settings"/>.</summary>
    public static IReadOnlyList<Setting> Settings { get; } = [NetworkPath, TripsPath];

    /// <summary>The network; null if <c>data.path</c> is not set.</summary>
    /// <exception cref="InputException">A file is missing or cannot be read, or there are no trips.</exception>
    public static RoadData? Read(RunContext context)
    {
        if (context.Get(NetworkPath) is not { } path)
        {
            if (context.IsGiven(TripsPath))
            {
                throw context.Error(
                    TripsPath, "data.trips needs the network that it is for. Set data.path to its _net file.");
            }

            return null;
        }

        var network = context.Files.Read(path, bytes => TntpNetwork.Parse(bytes, path));
        var tripsPath = context.Get(TripsPath) ?? TripsBeside(context, path);
        var entries = context.Files.Read(tripsPath, bytes => TntpTrips.Parse(bytes, tripsPath)).Trips;
        if (entries.Count == 0)
        {
            throw new InputException(
                $"{tripsPath}: there is no demand between two different nodes, so nothing to route. Add a trip.");
        }

        int Index(long node, int line) => network.Find(node)
            ?? throw InputException.At(tripsPath, line,
                $"the trip names node {node}, which {path} does not have. Mend it, or give the trips of this network.");

        var closed = network.Links.Count(link => double.IsInfinity(link.Time));
        var closedText = closed > 0 ? $", {Wording.Number(closed)} of the links closed" : "";
        context.DescribeInput($"{Path.GetFileName(path)}: {Wording.Count(network.Links.Count, "link")} between "
            + $"{Wording.Count(network.IsPassable.Length, "node")}{closedText}. "
            + $"{Path.GetFileName(tripsPath)}: {Wording.Count(entries.Count, "trip")}, with a demand of "
            + $"{Wording.Number(Math.Round(entries.Sum(trip => trip.Demand), 2))}.");
        return new RoadData(
            [.. network.Links.Select(link => new RoadLink(link.From, link.To, link.Time))],
            network.IsPassable,
            [.. entries.Select(trip => new RoadTrip(Index(trip.Origin, trip.Line), Index(trip.Destination, trip.Line), trip.Demand))]);
    }

    /// <summary>
    /// The file that has "trips" where the network's has "net" or "network". The collection varies the case of its names, and
    /// may add a word, as in _trips_am.
    /// </summary>
    private static string TripsBeside(RunContext context, string path)
    {
        var name = Path.GetFileName(path);
        var folder = Path.GetDirectoryName(Path.GetFullPath(context.Files.List(path)[0]))!;
        string[] Beside(Func<string, bool> isWanted) => [.. context.Files.List(folder).Where(file => isWanted(Path.GetFileName(file)))];

        var mark = NetworkWord().Match(name);
        var start = $"{name[..mark.Index]}trips";
        var wanted = start + name[(mark.Index + mark.Length)..];
        var found = !mark.Success ? []
            : Beside(file => file.Equals(wanted, StringComparison.OrdinalIgnoreCase)) is [var exact, ..] ? [exact]
            : Beside(file => file.StartsWith(start, StringComparison.OrdinalIgnoreCase));
        return found switch
        {
            [var only] => only,
            [] => throw context.Error(NetworkPath,
                $"there is no {(mark.Success ? wanted : "_trips file")} beside {path}. Put it there, or name it with data.trips."),
            _ => throw context.Error(
                NetworkPath,
                $"the trips could be in {ColumnText.List(found.Select(file => Path.GetFileName(file)))}. "
                + $"Name one, as in {ColumnText.SetLine(TripsPath.Key, found[0])}."),
        };
    }

    [GeneratedRegex("net(work)?", RegexOptions.IgnoreCase | RegexOptions.RightToLeft | RegexOptions.CultureInvariant)]
    private static partial Regex NetworkWord();
}
