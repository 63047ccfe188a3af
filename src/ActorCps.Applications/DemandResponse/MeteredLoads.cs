using System.Runtime.CompilerServices;
using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>
/// Loads from a meter file: the earlier readings are the history, and each later one is a round.
/// A negative reading is a household that feeds in, and has nothing to shed.
/// </summary>
internal sealed class MeteredLoads : Loads
{
    private readonly MeterData meters;
    private readonly (double Floor, double Mean, double Peak)[] histories;

    public MeteredLoads(MeterData meters, int devices)
    {
        this.meters = meters;
        histories = [.. Enumerable.Range(0, devices).Select(device => Summarise(Past(device)))];
        FleetMeanKw = histories.Sum(history => history.Mean);
    }

    public override double FleetMeanKw { get; }

    public override double Kw(int device, int round) => Math.Max(0, meters.Kw(device, meters.HistoryLength + round - 1));

    public override (double Floor, double Mean, double Peak) History(int device) => histories[device];

    public override double ExpectedSaving(int device, in Displacement.Bidder bidder) => MeanSaving(Past(device), bidder);

    /// <summary>The readings of the device's history.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Past(int device)
    {
        var past = new double[meters.HistoryLength];
        for (var reading = 0; reading < past.Length; reading++)
        {
            past[reading] = Math.Max(0, meters.Kw(device, reading));
        }

        return past;
    }
}
