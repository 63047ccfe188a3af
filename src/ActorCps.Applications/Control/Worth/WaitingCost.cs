using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// f(h), the mean of eᵀGe in the h-th round since a reading arrived: what it costs to go without one in that round, and so the
/// paper's Δ on the expected flow. It is worked out as far as it is asked for, by one thread.
/// </summary>
internal sealed class WaitingCost(Plant plant)
{
    /// <summary>Beyond this a loop has long run away, and sums over a fleet must stay finite.</summary>
    private const double Ceiling = 1e200;

    private readonly List<double> costs = [0];
    private Matrix<double> oldestNoise = plant.GapNoise;
    private bool isSettled;

    public double At(int age) => age < costs.Count ? costs[age] : Extend(age);

    private double Extend(int age)
    {
        while (costs.Count <= age && !isSettled)
        {
            var cost = costs[^1] + Math.Max(0, plant.GapWeight.PointwiseMultiply(oldestNoise).Enumerate().Sum());
            oldestNoise = (plant.Model.A * oldestNoise).TransposeAndMultiply(plant.Model.A);
            isSettled = !(cost < Ceiling && oldestNoise.Size() < Ceiling) || oldestNoise.Size() <= 1e-20 * plant.GapNoise.Size();
            costs.Add(cost < Ceiling ? cost : Ceiling);
        }

        return costs[Math.Min(age, costs.Count - 1)];
    }
}
