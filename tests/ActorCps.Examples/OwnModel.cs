using ActorCps.Applications;
using ActorCps.Data;

namespace ActorCps.Examples;

/// <summary>Federated averaging of a linear classifier.</summary>
public sealed class OwnModel() : FederatedApplication("own-model", "FedAvg on a linear classifier")
{
    protected override Classifier CreateClassifier(RunContext context, SampleFormat format) => new Linear(format.Features, format.Classes);

    /// <summary>A row of weights for each feature, and a last one of biases.</summary>
    private sealed class Linear(int width, int classes) : Classifier
    {
        public override int Length => (width + 1) * classes;

        public override void Initialise(Span<float> weights, RandomSource random) => weights.Clear();

        public override void Score(ReadOnlySpan<float> weights, ReadOnlySpan<float> features, Span<float> scores)
        {
            for (var at = 0; at < scores.Length; at++)
            {
                var (sample, label) = Math.DivRem(at, classes);
                for (var i = 0; i <= width; i++)
                {
                    scores[at] += Input(features, sample, i) * weights[(i * classes) + label];
                }
            }
        }

        public override void AddGradient(
            ReadOnlySpan<float> weights, ReadOnlySpan<float> features, ReadOnlySpan<float> slopes, Span<float> gradient)
        {
            for (var at = 0; at < slopes.Length; at++)
            {
                var (sample, label) = Math.DivRem(at, classes);
                for (var i = 0; i <= width; i++)
                {
                    gradient[(i * classes) + label] += Input(features, sample, i) * slopes[at];
                }
            }
        }

        private float Input(ReadOnlySpan<float> features, int sample, int i) => i < width ? features[(sample * width) + i] : 1;
    }
}
