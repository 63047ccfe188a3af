namespace ActorCps.Applications;

/// <summary>
/// A model of your own, as functions of a flat vector of weights. One instance serves the operator and all devices, from several
/// threads, so it keeps no state. For results that are the same bit for bit on every node, sum in a fixed order, and use
/// <see cref="PortableMath"/> for logarithms and exponentials.
/// </summary>
public abstract class Classifier
{
    /// <summary>How many weights there are.</summary>
    public abstract int Length { get; }

    /// <summary>Writes the first weights over zeros.</summary>
    public abstract void Initialise(Span<float> weights, RandomSource random);

    /// <summary>Writes a score for each class of each sample. Their softmax is its probability, and the loss is cross-entropy.</summary>
    /// <param name="weights">The weights.</param>
    /// <param name="features">A row for each sample, with values from 0 to 1.</param>
    /// <param name="scores">A row for each sample, of zeros at first.</param>
    public abstract void Score(ReadOnlySpan<float> weights, ReadOnlySpan<float> features, Span<float> scores);

    /// <summary>Carries slopes back from the scores to the weights, and adds them up over the samples.</summary>
    /// <param name="weights">The weights.</param>
    /// <param name="features">A row for each sample.</param>
    /// <param name="slopes">The derivative of the loss by each of the scores.</param>
    /// <param name="gradient">Add to it the derivative of the loss by each weight.</param>
    public abstract void AddGradient(
        ReadOnlySpan<float> weights, ReadOnlySpan<float> features, ReadOnlySpan<float> slopes, Span<float> gradient);
}
