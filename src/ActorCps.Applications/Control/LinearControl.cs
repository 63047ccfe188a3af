using System.Globalization;
using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>Linear plants that share the uplink with their sensors' readings. The goal is the cost that they really incur.</summary>
internal sealed class LinearControl()
    : Application("control", "Keep 400 linear plants steady over a shared uplink", new Goal("cost", "", LowerIsBetter: true))
{
    /// <summary>A run that ends with a loop this far above its least mean cost has a mean that tells little.</summary>
    private const double AlarmingRatio = 1e6;

    private static readonly Setting<double[]> Poles = Setting.Numbers(
        "control.poles", [0.75, 1, 1.25, 1.5], "Without data.path, the loops take in turn the plants x' = a·x + u + w with these a.");

    private static readonly Setting<string?> Path =
        Setting.Path("data.path", "A JSON file of plants. It sets the devices; if there are more, they take the plants in turn.");

    private static readonly Setting<double> RunawayRatio = Setting.Number(
        "control.runaway_ratio",
        1e12,
        "A loop has run away, and the run ends, when a round costs it so many times its mean cost with every reading.",
        10,
        1e100);

    public override IReadOnlyList<Setting> Settings => [.. ControlKeys.All, Poles, RunawayRatio, Path];

    public override IReadOnlyList<(string Key, object Value)> Preset =>
        [("devices", 400), ("rounds", 1000), ("policies", "utility,hybrid,whittle,adaptive"), ("radio.interval_s", 0.01)];

    // An unstable plant is meant to run away under a long fault.
    public override IReadOnlyList<(string Key, object Value)> Miniature =>
        [("devices", 12), ("radio.interval_s", 0.001), ("control.runaway_ratio", 1e100)];

    public override IReadOnlyList<string> Measures => ["largest_cost", "commands_lost"];

    public override Workload Prepare(RunContext context)
    {
        var fleet = new LoopFleet(context, context.Get(Path) is { } path ? Read(context, path) : ScalarPlants(context));
        var ratio = context.Get(RunawayRatio);
        return fleet.ToWorkload(context, "first state", (round, effects) => Score(fleet, ratio, round, effects));
    }

    private static Plant[] Read(RunContext context, string path)
    {
        var file = context.Files.Read(path, bytes => PlantFile.Parse(bytes, path));
        var devices = context.Derive(GeneralKeys.Devices, file.Plants.Length);
        var use = devices > file.Plants.Length ? $" The {Wording.Number(devices)} devices take them in turn."
            : devices < file.Plants.Length ? $" Only the first {Wording.Number(devices)} are run."
            : "";
        context.DescribeInput(file.Description + use);
        context.WarnOfIdle(areIdle: true, "with data.path", Poles);
        return file.Plants;
    }

    private static Plant[] ScalarPlants(RunContext context)
    {
        var poles = context.Get(Poles);
        if (poles.Length == 0 || poles.Any(pole => Math.Abs(pole) > 1000))
        {
            throw context.Error(Poles, "control.poles needs at least one number, each from -1,000 to 1,000.");
        }

        return Array.ConvertAll(poles, pole => new Plant(PlantModel.Scalar(pole)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RoundResult Score(LoopFleet fleet, double runawayRatio, int round, ReadOnlySpan<Effect> effects)
    {
        var sum = 0.0;
        var largest = 0.0;
        var uncommanded = 0;
        var worst = 0;
        var worstRatio = 0.0;
        for (var device = 0; device < effects.Length; device++)
        {
            var cost = effects[device].Cost;
            sum += cost;
            largest = Math.Max(largest, cost);
            uncommanded += effects[device].WasCommanded ? 0 : 1;

            // A plant without noise has no mean cost to measure by.
            var leastCost = fleet.PlantOf(device).LeastCost;
            var ratio = double.IsNaN(cost) ? double.PositiveInfinity : cost / (leastCost > 0 ? leastCost : 1);
            if (ratio > worstRatio)
            {
                worst = device;
                worstRatio = ratio;
            }
        }

        var hasRunAway = worstRatio > runawayRatio;
        return new(hasRunAway ? double.NaN : sum)
        {
            Measures = [largest, uncommanded],
            Cause = hasRunAway || worstRatio > AlarmingRatio ? Runaway(worst, worstRatio, round, hasRunAway) : null,
        };
    }

    private static string Runaway(int loop, double ratio, int round, bool hasRunAway) => string.Create(
        CultureInfo.InvariantCulture,
        $"loop {loop} {(hasRunAway ? "ran" : "is running")} away in round {round}. That round cost it {ratio:0.#e0} times its mean cost "
        + $"with every reading. Look for readings or commands that were not granted, were lost or were corrupt.");
}
