using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>The user's <see cref="Classifier"/>, under our loss and our optimisers.</summary>
internal sealed class ClassifierLearner(LearningProblem problem, Classifier classifier) : ILearner
{
    public int Length { get; } = classifier.Length;

    public ISharedModel CreateModel(OptimiserChoice optimiser)
    {
        var model = new SharedModel(Length, optimiser, new LocalSamples(classifier, problem.TestSamples()));
        classifier.Initialise(model.Weights, problem.Random.For("weights"));
        return model;
    }

    public ILocalSamples Hold(SampleSet samples) => new LocalSamples(classifier, samples);

    private sealed class SharedModel(int length, OptimiserChoice optimiser, LocalSamples test)
        : FlatWeights(length, optimiser), ISharedModel
    {
        public (double Goal, double Loss) Test(bool[] isRight)
        {
            var losses = new float[isRight.Length];
            test.Pass(Weights, [.. Enumerable.Range(0, losses.Length)], losses, isRight, gradient: []);
            var loss = Elementwise.Sum(losses) / losses.Length;
            return (LearningProblem.GoalOf((double)isRight.Count(right => right) / losses.Length, loss, Weights), loss);
        }
    }

    private sealed class LocalSamples(Classifier classifier, SampleSet samples) : ILocalSamples
    {
        /// <summary>The most samples in one call of the user's code.</summary>
        private const int PassRows = 128;

        public void Losses(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> losses) =>
            Pass(weights, rows, losses, new bool[rows.Length], gradient: []);

        public void Gradient(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> gradient)
        {
            gradient.Clear();
            Pass(weights, rows, new float[rows.Length], new bool[rows.Length], gradient);
        }

        public void Train(
            ReadOnlySpan<float> weights, IEnumerable<int[]> batches, LocalStep step, Span<float> change, Span<float> losses) =>
            PlainDescent.Train(this, weights, batches, step, change, losses);

        /// <summary>Scores the rows, and adds the gradient of their mean loss unless there is no room for one.</summary>
        public void Pass(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> losses, Span<bool> isRight, Span<float> gradient)
        {
            var (width, classes, _) = samples.Format;
            for (var first = 0; first < rows.Length; first += PassRows)
            {
                var some = rows.Slice(first, Math.Min(PassRows, rows.Length - first));
                var features = new float[some.Length * width];
                var scores = new float[some.Length * classes];
                for (var i = 0; i < some.Length; i++)
                {
                    samples.CopyFeatures(some[i], features.AsSpan(i * width, width));
                }

                classifier.Score(weights, features, scores);
                for (var i = 0; i < some.Length; i++)
                {
                    (losses[first + i], isRight[first + i]) = ToSlopes(scores.AsSpan(i * classes, classes), samples.Labels[some[i]]);
                }

                if (!gradient.IsEmpty)
                {
                    Elementwise.Scale(scores, 1f / rows.Length);
                    classifier.AddGradient(weights, features, scores, gradient);
                }
            }
        }

        /// <summary>Turns a sample's scores into the slopes of its cross-entropy. Of equal scores, the first is its class.</summary>
        private static (float Loss, bool IsRight) ToSlopes(Span<float> scores, int label)
        {
            var best = 0;
            for (var i = 1; i < scores.Length; i++)
            {
                best = scores[i] > scores[best] ? i : best;
            }

            var highest = scores[best];
            var margin = highest - scores[label];
            foreach (ref var score in scores)
            {
                score = (float)PortableMath.Exp(Math.Max(score - highest, Elementwise.LeastExponent));
            }

            var total = Elementwise.Sum(scores);
            Elementwise.Scale(scores, (float)(1 / total));
            scores[label] -= 1;
            return ((float)(PortableMath.Log(total) + margin), best == label);
        }
    }
}
