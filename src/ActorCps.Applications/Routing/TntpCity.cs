using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>The city of a TNTP network. Device i is the file's link i, from 0, and times are in the file's unit.</summary>
internal static class TntpCity
{
    public static City Of(RunContext context, RoadData data)
    {
        var roads = new RoadNetwork([.. data.Links.Select(link => new Link(link.From, link.To, link.Time))], [.. data.IsPassable]);
        Trip[] trips = [.. data.Trips.Select(trip => new Trip(trip.Origin, trip.Destination, trip.Demand))];
        var city = new City(roads, trips);
        context.WarnOfIdle(
            areIdle: true, "with data.path", RoutingKeys.GridSize, RoutingKeys.Trips, RoutingKeys.ShortestLink, RoutingKeys.LongestLink);
        context.WarnLater(() => Unreachable(city.UnreachableDemand, trips.Sum(trip => trip.Demand)));
        return city;
    }

    private static string? Unreachable(double demand, double total)
    {
        var share = demand < total / 100 ? "under 1%" : $"{Wording.Number(Math.Round(100 * demand / total, 1))}%";
        return demand == 0 ? null
            : $"Trips have no route: {Wording.Number(Math.Round(demand, 2))} of the demand of {Wording.Number(Math.Round(total, 2))} "
                + $"({share}) is left out of the goal. Check the links' directions, the closed links and <FIRST THRU NODE>.";
    }
}
