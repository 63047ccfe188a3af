namespace ActorCps.Applications;

/// <summary>
/// Each round a device's load is U[floor, peak], with its peak drawn once from U[floor, highest]. Nothing is stored.
/// The operator's history of a device is that law itself, as in the paper, unless <see cref="LearntLoads"/> draws one from it.
/// </summary>
internal sealed class GeneratedLoads : Loads
{
    private readonly RandomSource random;
    private readonly double floor;
    private readonly double highest;

    public GeneratedLoads(RunContext context)
    {
        random = context.Random.For("load");
        floor = context.Get(DemandKeys.LowestLoad);
        highest = context.Get(DemandKeys.HighestLoad);
        if (floor > highest)
        {
            throw context.Error(
                context.IsGiven(DemandKeys.HighestLoad) ? DemandKeys.HighestLoad : DemandKeys.LowestLoad,
                "the lowest load is above the highest. Set demand.max_load_kw to at least demand.min_load_kw.");
        }

        FleetMeanKw = context.Devices * (floor + ((highest - floor) / 4));
    }

    public override double FleetMeanKw { get; }

    public override double Kw(int device, int round) => random.At(device, round).Uniform(floor, Peak(device));

    public override (double Floor, double Mean, double Peak) History(int device)
    {
        var peak = Peak(device);
        return (floor, (floor + peak) / 2, peak);
    }

    public override double ExpectedSaving(int device, in Displacement.Bidder bidder) => bidder.MeanSavingUpTo(Peak(device) - floor);

    private double Peak(int device) => random.At(device, 0).Uniform(floor, highest);
}
