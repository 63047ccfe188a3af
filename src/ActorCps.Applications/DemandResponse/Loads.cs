using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The load that each device could shed, in kW and never negative: its history, which the operator knows, and its present.
/// </summary>
internal abstract class Loads
{
    /// <summary>The mean load of all devices together. It does not depend on the seed.</summary>
    public abstract double FleetMeanKw { get; }

    /// <summary>The true load. Only the device and the scoring may ask for it.</summary>
    public abstract double Kw(int device, int round);

    /// <summary>The lowest, the mean and the highest load in the device's history.</summary>
    public abstract (double Floor, double Mean, double Peak) History(int device);

    /// <summary>The mean over the device's history of what its load above the floor would save.</summary>
    public abstract double ExpectedSaving(int device, in Displacement.Bidder bidder);

    /// <summary>The lowest, the mean and the highest of some readings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static (double Floor, double Mean, double Peak) Summarise(double[] pastKw)
    {
        var floor = double.MaxValue;
        var sum = 0.0;
        var peak = 0.0;
        foreach (var kw in pastKw)
        {
            floor = Math.Min(floor, kw);
            sum += kw;
            peak = Math.Max(peak, kw);
        }

        return (floor, sum / pastKw.Length, peak);
    }

    /// <summary><see cref="ExpectedSaving"/> for a history that is a list of readings.</summary>
    protected static double MeanSaving(double[] pastKw, in Displacement.Bidder bidder)
    {
        var floor = Summarise(pastKw).Floor;
        var sum = 0.0;
        foreach (var kw in pastKw)
        {
            sum += bidder.Saving(kw - floor);
        }

        return sum / pastKw.Length;
    }
}
