using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>The scenario keys of routing.</summary>
internal static class RoutingKeys
{
    public static readonly Setting<int> GridSize =
        Setting.Integer("routing.grid_size", 30, "Crossings along each side of the generated grid. It sets the devices.", 2, 1_000);

    public static readonly Setting<int> Trips =
        Setting.Integer("routing.trips", 50, "Trips between random crossings of the grid, each of demand 1.", 1, 1_000_000);

    public static readonly Setting<double> ShortestLink =
        Setting.Number("routing.min_link_s", 30, "The least free-flow time of a link of the grid, in seconds.", 0, 1e9);

    public static readonly Setting<double> LongestLink =
        Setting.Number("routing.max_link_s", 90, "The greatest free-flow time of a link of the grid, in seconds.", 0, 1e9);

    public static readonly Setting<double> Slowdown = Setting.Number(
        "routing.max_slowdown", 3, "A link's worst time is its free-flow time by 1 + u, with u drawn once from 0 to this.", 0, 1e6);

    public static readonly Setting<int> ForecastSteps = Setting.Integer(
        "routing.forecast_steps", 160, "Trial allocations a round for the adaptive policy; its time is in proportion.", 2, 100_000);

    public static readonly Setting<int> ReadingBytes = Reading.Size("routing.reading_bytes");

    public static readonly Setting[] All =
        [GridSize, Trips, ShortestLink, LongestLink, Slowdown, ForecastSteps, ReadingBytes, .. RoadReader.Settings];
}
