using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// A plant's gap e as one number that looks ahead, for the reported flow: z = eᵀHe, where H is a weighted mean of what e will cost
/// in the rounds to come if nothing arrives. Its root is taken to move as the gap of a scalar plant does. For such a plant z is
/// eᵀGe, and that is exact.
/// </summary>
internal sealed class GapSummary
{
    private const int HorizonRounds = 16;

    /// <summary>Each round further ahead counts for this share of the one before, at the gap's usual growth.</summary>
    private const double Fading = 0.7;

    public GapSummary(Plant plant)
    {
        var a = plant.Model.A;
        var weight = plant.GapWeight;
        var ahead = weight;
        var discount = Fading / Math.Max(Fading, GrowthUnder(weight, plant));
        var growth = GrowthUnder(weight, plant) * discount;
        var total = 1.0;
        var share = 1.0;
        for (var round = 1; round < HorizonRounds; round++)
        {
            ahead = a.TransposeThisAndMultiply(ahead * a) * discount;
            weight += ahead;
            share *= growth;
            total += share;
        }

        weight /= total;
        Weight = new(weight);
        Noise = (weight * plant.GapNoise).Trace();
        Pole = Math.Sqrt(GrowthUnder(weight, plant));
    }

    /// <summary>H.</summary>
    public Flat Weight { get; }

    /// <summary>The mean of z one round after a reading.</summary>
    public double Noise { get; }

    /// <summary>The factor by which √z grows in a round.</summary>
    public double Pole { get; }

    /// <summary>The factor by which the weighted cost of one round's noise grows each round, on average over the horizon.</summary>
    private static double GrowthUnder(Matrix<double> weight, Plant plant)
    {
        var power = plant.Model.A.Power(HorizonRounds);
        var growth = (weight * (power * plant.GapNoise).TransposeAndMultiply(power)).Trace() / (weight * plant.GapNoise).Trace();
        growth = growth > 0 ? Math.Min(growth, 1e100) : 0;
        for (var rounds = HorizonRounds; rounds > 1; rounds /= 2)
        {
            growth = Math.Sqrt(growth);
        }

        return growth;
    }
}
