using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>The model that a federation trains, whether it is our network or the user's. All its vectors are flat.</summary>
internal interface ILearner
{
    /// <summary>How many weights there are.</summary>
    int Length { get; }

    ISharedModel CreateModel(OptimiserChoice optimiser);

    ILocalSamples Hold(SampleSet samples);
}

/// <summary>The operator's weights, with the state of their optimiser.</summary>
internal interface ISharedWeights
{
    byte[] ToBytes();

    /// <summary>One step against a gradient.</summary>
    void Step(ReadOnlySpan<float> gradient);

    IEnumerable<(string Name, byte[] Content)> Artifacts();

    void Save(BinaryWriter writer);

    void Load(BinaryReader reader);
}

/// <summary>Weights that the operator can test by itself.</summary>
internal interface ISharedModel : ISharedWeights
{
    /// <summary>The goal and the mean loss on <see cref="LearningProblem.TestSamples"/>, with whether each is classed rightly.</summary>
    (double Goal, double Loss) Test(bool[] isRight);
}

/// <summary>One device's samples, with what it can work out from them.</summary>
internal interface ILocalSamples
{
    void Losses(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> losses);

    /// <summary>Writes the gradient of the rows' mean loss.</summary>
    void Gradient(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> gradient);

    /// <summary>Takes a step on each batch in turn from the weights w₀, and writes w₀ − w, which points as a gradient does.</summary>
    /// <param name="weights">w₀.</param>
    /// <param name="batches">The rows of each step.</param>
    /// <param name="step">The rule.</param>
    /// <param name="change">Takes w₀ − w.</param>
    /// <param name="losses">If it is not empty, takes the loss that each row had in its last step.</param>
    void Train(ReadOnlySpan<float> weights, IEnumerable<int[]> batches, LocalStep step, Span<float> change, Span<float> losses);
}
