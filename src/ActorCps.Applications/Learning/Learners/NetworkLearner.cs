using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>Our own fully connected network.</summary>
/// <param name="problem">The data and the network.</param>
/// <param name="localBatch">The most rows in a step of local training.</param>
internal sealed class NetworkLearner(LearningProblem problem, int localBatch) : ILearner
{
    public int Length => problem.Network.Length;

    public ISharedModel CreateModel(OptimiserChoice optimiser) => new SharedModel(problem, problem.CreateModel(optimiser));

    public ILocalSamples Hold(SampleSet samples) =>
        new LocalSamples(problem.Network, SparseSamples.Of(samples), stepsInPlace: localBatch <= Workspace.PassRows);

    private sealed class SharedModel(LearningProblem problem, Model model) : ISharedModel
    {
        private SparseSamples? test;

        public byte[] ToBytes() => model.ToBytes();

        public void Step(ReadOnlySpan<float> gradient) => model.Step(gradient);

        public (double Goal, double Loss) Test(bool[] isRight)
        {
            var (accuracy, loss) = model.Evaluate(test ??= SparseSamples.Of(problem.TestSamples()), isRight);
            return (LearningProblem.GoalOf(accuracy, loss, model.Weights), loss);
        }

        public IEnumerable<(string Name, byte[] Content)> Artifacts() => problem.FileOf(model);

        public void Save(BinaryWriter writer) => model.Save(writer);

        public void Load(BinaryReader reader) => model.Load(reader);
    }

    private sealed class LocalSamples(Network network, SparseSamples samples, bool stepsInPlace) : ILocalSamples
    {
        public void Losses(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> losses)
        {
            using var workspace = network.Rent();
            workspace.Score(workspace.Unflatten(weights), samples, rows, losses);
        }

        public void Gradient(ReadOnlySpan<float> weights, ReadOnlySpan<int> rows, Span<float> gradient)
        {
            using var workspace = network.Rent();
            workspace.FlatGradient(workspace.Unflatten(weights), samples, rows, gradient);
        }

        public void Train(ReadOnlySpan<float> weights, IEnumerable<int[]> batches, LocalStep step, Span<float> change, Span<float> losses)
        {
            if (!stepsInPlace)
            {
                PlainDescent.Train(this, weights, batches, step, change, losses);
                return;
            }

            using var workspace = network.Rent();
            var start = step.Proximal > 0 ? workspace.Unflatten(weights) : [];
            var moving = workspace.Padded;
            network.Unflatten(weights, moving);
            Span<float> room = stackalloc float[Workspace.PassRows];
            foreach (var rows in batches)
            {
                LongWork.ThrowIfAbandoned();
                var found = room[..(losses.IsEmpty ? 0 : rows.Length)];
                workspace.Descend(moving, start, samples, rows, step, found);
                PlainDescent.Scatter(found, rows, losses);
            }

            network.Flatten(moving, change);
            Elementwise.SubtractFrom(change, weights);
        }
    }
}
