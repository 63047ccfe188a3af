using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>Combines the gradients of one round.</summary>
internal abstract class GradientAggregator
{
    /// <summary>Adds the gradient of a device that holds <paramref name="share"/> of all samples.</summary>
    public abstract void Add(float[] gradient, double share);

    /// <summary>Writes the aggregate and starts afresh; false if nothing was added.</summary>
    public abstract bool TryTake(Span<float> aggregate);
}

/// <summary>Σ d·g / Σ d. It keeps only the running sum.</summary>
internal sealed class WeightedMean(int length) : GradientAggregator
{
    private readonly float[] sum = new float[length];
    private double shares;

    public override void Add(float[] gradient, double share)
    {
        Elementwise.AddScaled(sum, gradient, (float)share);
        shares += share;
    }

    public override bool TryTake(Span<float> aggregate)
    {
        if (shares == 0)
        {
            return false;
        }

        Elementwise.Scale(sum, (float)(1 / shares));
        sum.CopyTo(aggregate);
        Array.Clear(sum);
        shares = 0;
        return true;
    }
}

/// <summary>
/// For each weight, the plain mean of n values without the ⌈share·n⌉ lowest and as many highest (Yin et al. 2018).
/// The middle one or two always stay, so a share of ½ gives the median, and it takes three gradients to outvote one.
/// </summary>
internal sealed class TrimmedMean(int length, double trimShare) : GradientAggregator
{
    private readonly List<float[]> gradients = [];

    public override void Add(float[] gradient, double share) => gradients.Add([.. gradient]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryTake(Span<float> aggregate)
    {
        if (gradients.Count == 0)
        {
            return false;
        }

        Span<float> values = new float[gradients.Count];
        var dropped = Math.Min((int)Math.Ceiling((trimShare * values.Length) - 1e-9), (values.Length - 1) / 2);
        for (var weight = 0; weight < length; weight++)
        {
            for (var i = 0; i < values.Length; i++)
            {
                values[i] = gradients[i][weight];
            }

            values.Sort();
            aggregate[weight] = (float)(Elementwise.Sum(values[dropped..^dropped]) / (values.Length - (2 * dropped)));
        }

        gradients.Clear();
        return true;
    }
}
