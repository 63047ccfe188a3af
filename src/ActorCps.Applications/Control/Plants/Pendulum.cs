using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// A cart with an inverted pendulum. Its state is the cart's position x in m, its speed, the pendulum's angle φ from upright in rad,
/// and its rate; its input is the force F on the cart in N:
/// <code>
/// (M + m)·ẍ + b·ẋ − m·l·φ̈·cos φ + m·l·φ̇²·sin φ = F        (I + m·l²)·φ̈ − m·g·l·sin φ = m·l·ẍ·cos φ
/// </code>
/// The plant follows these equations. The controller and the filter know only their linear part, with F held for a round.
/// </summary>
/// <param name="roundS">The length of a round.</param>
/// <param name="disturbanceRadS">The deviation of what a second of gusts adds to the pendulum's rate.</param>
/// <param name="fallenCost">What a round costs once it lies flat.</param>
internal sealed class Pendulum(double roundS, double disturbanceRadS, double fallenCost) : Plant(Linearised(roundS, disturbanceRadS))
{
    private const int Order = 4;
    private const int Angle = 2;
    private const double CartKg = 0.5;
    private const double PoleKg = 0.2;
    private const double FrictionNsPerM = 0.1;
    private const double PoleInertiaKgM2 = 0.006;
    private const double LengthM = 0.3;
    private const double Gravity = 9.8;
    private const double Mass = CartKg + PoleKg;
    private const double Moment = PoleKg * LengthM;
    private const double Inertia = PoleInertiaKgM2 + (Moment * LengthM);

    /// <summary>The deviation of a reading of the position, in m, and of the angle, in rad.</summary>
    private const double ReadingError = 1e-3;

    private const double LongestStepS = 0.01;

    private readonly int steps = (int)Math.Ceiling(roundS / LongestStepS);

    public override int ShownState => Angle;

    public override double FailedCost => fallenCost;

    public override bool HasFailed(ReadOnlySpan<double> state) => !(Math.Abs(state[Angle]) < Math.PI / 2);

    /// <summary>By the classical Runge–Kutta method.</summary>
    public override void Move(ReadOnlySpan<double> state, ReadOnlySpan<double> input, Span<double> next)
    {
        ReadOnlySpan<double> reaches = [0, 0.5, 0.5, 1];
        ReadOnlySpan<double> weights = [1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6];
        Span<double> start = stackalloc double[Order];
        Span<double> probe = stackalloc double[Order];
        Span<double> slope = stackalloc double[Order];
        var stepS = roundS / steps;
        state.CopyTo(next);
        for (var step = 0; step < steps; step++)
        {
            next.CopyTo(start);
            for (var stage = 0; stage < reaches.Length; stage++)
            {
                for (var i = 0; i < Order; i++)
                {
                    probe[i] = start[i] + (reaches[stage] * stepS * slope[i]);
                }

                Slope(probe, input[0], slope);
                for (var i = 0; i < Order; i++)
                {
                    next[i] += weights[stage] * stepS * slope[i];
                }
            }
        }
    }

    private static void Slope(ReadOnlySpan<double> state, double forceN, Span<double> slope)
    {
        var (sin, cos) = PortableMath.SinCosTurns(state[Angle] / Math.Tau);
        var push = forceN - (FrictionNsPerM * state[1]) - (Moment * state[3] * state[3] * sin);
        var torque = Moment * Gravity * sin;
        var coupling = Moment * cos;
        var determinant = (Mass * Inertia) - (coupling * coupling);
        slope[0] = state[1];
        slope[1] = ((Inertia * push) + (coupling * torque)) / determinant;
        slope[2] = state[3];
        slope[3] = ((coupling * push) + (Mass * torque)) / determinant;
    }

    private static PlantModel Linearised(double roundS, double disturbanceRadS)
    {
        const double Determinant = (Mass * Inertia) - (Moment * Moment);

        // With the force as a fifth state that stands still, one exponential gives both A and B.
        var slopes = Matrix<double>.Build.DenseOfRowArrays(
            [0, Determinant, 0, 0, 0],
            [0, -Inertia * FrictionNsPerM, Moment * Moment * Gravity, 0, Inertia],
            [0, 0, 0, Determinant, 0],
            [0, -Moment * FrictionNsPerM, Mass * Moment * Gravity, 0, Moment],
            [0, 0, 0, 0, 0]);
        var step = (slopes * (roundS / Determinant)).Exponential();
        var gusts = disturbanceRadS * disturbanceRadS * roundS;
        return new(
            A: step.SubMatrix(0, Order, 0, Order),
            B: step.SubMatrix(0, Order, Order, 1),
            C: Matrix<double>.Build.DenseOfRowArrays([1, 0, 0, 0], [0, 0, 1, 0]),
            Q: Matrices.Diagonal(5000, 0, 100, 0),
            R: Matrices.Identity(1),
            W: Matrices.Diagonal(0, gusts * LengthM * LengthM, 0, gusts),
            V: Matrices.Identity(2) * (ReadingError * ReadingError));
    }
}
