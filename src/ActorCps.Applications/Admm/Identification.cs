namespace ActorCps.Applications;

/// <summary>
/// The system to identify, and what each device has seen of it: Y = θX + N. X and the entries of θ that are not zero are
/// standard normal. Everything is drawn when first needed. Throughout ADMM, θ and Y are stored column by column.
/// </summary>
internal sealed class Identification
{
    private readonly RunContext context;
    private readonly Lazy<float[]> truth;
    private readonly Lazy<LocalLasso>[] lassos;

    public Identification(RunContext context)
    {
        this.context = context;
        Size = context.Get(AdmmKeys.Size);
        Penalty = (float)context.Get(AdmmKeys.Penalty);

        // The constant stands for the solver's padding and for the objects themselves.
        var numbers = (long)context.Devices * (((long)Size * (Size + context.Get(AdmmKeys.Samples))) + 250);
        if (numbers > ModelLimits.Weights)
        {
            throw context.Error(
                new[] { AdmmKeys.Size, GeneralKeys.Devices }.FirstOrDefault(context.IsGiven, AdmmKeys.Samples),
                $"the devices would hold {Wording.Number(numbers)} numbers, more than the limit of {Wording.Number(ModelLimits.Weights)}. "
                + "Lower devices, admm.size or admm.samples.");
        }

        truth = new(DrawTruth);
        lassos = new Lazy<LocalLasso>[context.Devices];
        for (var next = 0; next < lassos.Length; next++)
        {
            var device = next;
            lassos[device] = new(() => new LocalLasso(
                Observe(device), (float)context.Get(AdmmKeys.Sparsity), Penalty, context.Get(AdmmKeys.SolverTolerance)));
        }
    }

    public int Size { get; }

    /// <summary>The entries of θ.</summary>
    public int Length => Size * Size;

    /// <summary>ρ.</summary>
    public float Penalty { get; }

    public float[] Truth => truth.Value;

    public LocalLasso LassoOf(int device) => lassos[device].Value;

    public Observations Observe(int device)
    {
        var samples = context.Get(AdmmKeys.Samples);
        var deviation = Math.Sqrt(context.Get(AdmmKeys.Noise) * (device + 1));
        var random = context.Random.For("admm.samples").At(device, 0);
        var (x, y) = (new float[samples * Size], new float[samples * Size]);
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = (float)random.Normal();
            y[i] = (float)(deviation * random.Normal());
        }

        Entrywise.AddProduct(x, Truth, y, Size);
        return new(Size, samples, x, y);
    }

    private float[] DrawTruth()
    {
        var random = context.Random.For("admm.truth").At(0, 0);
        var zeroShare = context.Get(AdmmKeys.ZeroShare);
        var values = new float[Length];

        // The gap is relative to ‖θ‖, so a θ of all zeros is drawn again.
        while (Magnitudes.Largest(values) == 0)
        {
            foreach (ref var value in values.AsSpan())
            {
                value = random.NextDouble() < zeroShare ? 0 : (float)random.Normal();
            }
        }

        return values;
    }
}

/// <summary>One device's data: sample after sample, each with <paramref name="Size"/> inputs in X and as many outputs in Y.</summary>
internal sealed record Observations(int Size, int Samples, float[] X, float[] Y);
