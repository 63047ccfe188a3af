using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// A <see cref="PlantModel"/> with its controller u = −Lx̂ and its sensor's steady Kalman filter. If e is the gap between the
/// sensor's estimate and the operator's, a round costs eᵀGe more on average than with every reading, for G = Lᵀ(BᵀSB + R)L.
/// It never changes, so all loops of a kind share one.
/// </summary>
internal class Plant
{
    private const string IllScaled =
        "could not be found in double precision. Choose units in which the matrices' entries are closer in size.";

    /// <exception cref="InputException">It cannot be stabilised or observed. The message goes on from the plant's name.</exception>
    public Plant(PlantModel model)
    {
        Model = model;
        var (a, b, c, q, r, w, v) = model;
        Controller = Riccati.Solve(a, b, q, r) ?? throw new InputException(WhyNoController(model));
        Filter = Riccati.Solve(a.Transpose(), c.Transpose(), w, v) ?? throw new InputException(WhyNoFilter(model));

        var predicted = Filter.Solution;
        var innovation = ((c * predicted).TransposeAndMultiply(c) + v).Symmetric();
        var filterGain = predicted.TransposeAndMultiply(c) * Riccati.Invert(innovation);
        var (s, l) = Controller;
        var inputWeight = b.TransposeThisAndMultiply(s * b) + r;
        GapWeight = l.TransposeThisAndMultiply(inputWeight * l).Symmetric();
        GapNoise = (filterGain * innovation).TransposeAndMultiply(filterGain).Symmetric();
        LeastCost = (s * w).Trace() + (GapWeight * (predicted - GapNoise)).Trace();

        A = new(a);
        B = new(b);
        C = new(c);
        Q = new(q);
        R = new(r);
        G = new(GapWeight);
        InputWeight = new(inputWeight);
        Feedback = new(-l);
        Closed = new(a - (b * l));
        FilterGain = new(filterGain);
        ProcessNoise = new(w.Symmetric().Root()!);
        SensorNoise = v.Size() > 0 ? new(v.Symmetric().Root()!) : null;
    }

    public PlantModel Model { get; }

    public Riccati Controller { get; }

    public Riccati Filter { get; }

    public Matrix<double> GapWeight { get; }

    /// <summary>The covariance of what each reading adds to the gap.</summary>
    public Matrix<double> GapNoise { get; }

    /// <summary>The mean cost of a round if every reading arrives.</summary>
    public double LeastCost { get; }

    public int States => A.Rows;

    public int Inputs => R.Rows;

    public int Outputs => C.Rows;

    public Flat A { get; }

    public Flat B { get; }

    public Flat C { get; }

    public Flat Q { get; }

    public Flat R { get; }

    public Flat G { get; }

    /// <summary>BᵀSB + R. An input that is d away from the best adds dᵀ(BᵀSB + R)d to all the costs from now on.</summary>
    public Flat InputWeight { get; }

    /// <summary>−L.</summary>
    public Flat Feedback { get; }

    /// <summary>A − BL, by which the operator's estimate moves.</summary>
    public Flat Closed { get; }

    public Flat FilterGain { get; }

    /// <summary>Turns standard normal draws into w.</summary>
    public Flat ProcessNoise { get; }

    /// <summary>Turns them into v; null for an exact sensor.</summary>
    public Flat? SensorNoise { get; }

    /// <summary>The state that the report draws.</summary>
    public virtual int ShownState => 0;

    /// <summary>What a round costs once the plant has failed.</summary>
    public virtual double FailedCost => 0;

    /// <summary>Where the real plant goes in a round, before its noise.</summary>
    public virtual void Move(ReadOnlySpan<double> state, ReadOnlySpan<double> input, Span<double> next)
    {
        A.Multiply(state, next);
        B.AddProduct(input, next);
    }

    /// <summary>True in a state from which there is no way back.</summary>
    public virtual bool HasFailed(ReadOnlySpan<double> state) => false;

    private static string WhyNoController(PlantModel model)
    {
        if (!CanReach(model.A, model.B))
        {
            return "cannot be stabilised: B does not reach a mode of A that does not decay.";
        }

        return model.Q.IsDefinite()
            ? $"has a controller that {IllScaled}"
            : "is left unstable by its optimal controller, because Q puts no cost on a mode of A that does not decay. Add to Q.";
    }

    private static string WhyNoFilter(PlantModel model)
    {
        if (!CanReach(model.A.Transpose(), model.C.Transpose()))
        {
            return "cannot be observed: C does not show a mode of A that does not decay.";
        }

        return model.W.IsDefinite()
            ? $"has a Kalman filter that {IllScaled}"
            : "has no stable Kalman filter, because W puts no noise on a mode of A that does not decay. Add to W.";
    }

    private static bool CanReach(Matrix<double> a, Matrix<double> b) =>
        b.Size() > 0 && Riccati.Solve(a, b / b.Size(), Matrices.Identity(a.RowCount), Matrices.Identity(b.ColumnCount)) is not null;
}
