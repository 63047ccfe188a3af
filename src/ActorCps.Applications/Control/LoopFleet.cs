namespace ActorCps.Applications;

/// <summary>The loops of one run, and what both sides know of them. The devices take the plants in turn. It never changes.</summary>
internal sealed class LoopFleet
{
    private readonly long readingBits;

    public LoopFleet(RunContext context, Plant[] plants)
    {
        Plants = plants;
        Devices = context.Devices;
        IsReported = context.Get(ControlKeys.Flow) == "reported";
        HoldsCommand = context.Get(ControlKeys.OnLostCommand) == "hold";
        Gaps = IsReported && context.IsAdaptive ? [.. plants.Take(Devices).Select(plant => new GapSummary(plant))] : null;
        readingBits = 8L * context.Get(ControlKeys.ReadingBytes);
    }

    public Plant[] Plants { get; }

    public int Devices { get; }

    public bool IsReported { get; }

    /// <summary>True if an actuator keeps its last input when a command is lost; otherwise it applies none.</summary>
    public bool HoldsCommand { get; }

    /// <summary>For each plant, what its sensor reports in place of eᵀGe; null unless an adaptive policy reads the reports.</summary>
    public GapSummary[]? Gaps { get; }

    public int KindOf(int device) => device % Plants.Length;

    public Plant PlantOf(int device) => Plants[KindOf(device)];

    /// <summary>The weight of the error that a device reports, on which both sides must agree.</summary>
    public Flat GapWeightOf(int device) => Gaps?[KindOf(device)].Weight ?? PlantOf(device).G;

    /// <summary>A reading is its plant's state in float64, and headers fill it up to its size.</summary>
    public long BitsOf(Plant plant) => Math.Max(readingBits, 8L * sizeof(double) * plant.States);

    /// <param name="context">The run.</param>
    /// <param name="levelName">What the report calls <see cref="Plant.ShownState"/>.</param>
    /// <param name="score">Turns a round's effects into its goal and measures.</param>
    public Workload ToWorkload(RunContext context, string levelName, LoopScore score)
    {
        var noise = context.Random.For("plant");
        long[] sizes = [.. Plants.Take(Devices).Select(BitsOf).Distinct()];
        return new(() => new Controller(this, context.IsAdaptive, score), device => new LoopDevice(this, device, noise))
        {
            Flow = IsReported ? UtilityFlow.Reported : UtilityFlow.Expected,
            Actuation = new(sizeof(double) * Plants.Max(plant => plant.Inputs)) { LevelName = levelName },
            RevaluesReports = true,
            Audit = (controller, device) => ((LoopDevice)device).Audit((Controller)controller),
            Traits = WorkloadTraits.OfOneOffer(sizes),
        };
    }
}

/// <summary>Measures a round. It keeps no state, so it can feed no decision.</summary>
internal delegate RoundResult LoopScore(int round, ReadOnlySpan<Effect> effects);
