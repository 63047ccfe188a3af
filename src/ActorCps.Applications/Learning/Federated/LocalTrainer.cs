using System.Buffers;

namespace ActorCps.Applications;

/// <summary>Trains on a device's share of our data.</summary>
internal sealed class LocalTrainer(FederatedPlan plan, LearningProblem problem, ILearner learner, int device) : ITrainer
{
    private readonly int count = problem.SampleCount(device);

    private ILocalSamples Samples => field ??= learner.Hold(problem.SamplesOf(device));

    /// <summary>The rows of the device's batch in a round.</summary>
    public static int[] DrawBatch(LearningProblem problem, int device, int round)
    {
        var count = problem.SampleCount(device);
        var random = problem.Random.For("batch").At(device, round);
        var batch = new int[Math.Min(count, problem.Batch)];
        var taken = ArrayPool<bool>.Shared.Rent(count);
        taken.AsSpan(0, count).Clear();

        // Floyd's algorithm: every subset is as likely as any other, for one draw a member.
        for (int i = 0, last = count - batch.Length; i < batch.Length; i++, last++)
        {
            var pick = random.Next(last + 1);
            taken[batch[i] = taken[pick] ? last : pick] = true;
        }

        ArrayPool<bool>.Shared.Return(taken);
        return batch;
    }

    public float Loss(ReadOnlySpan<float> weights, int round) => LossOn(weights, [.. Enumerable.Range(0, count)]);

    public UploadNote Train(ReadOnlySpan<float> weights, int round, Span<float> change)
    {
        if (plan.Epochs == 0)
        {
            var batch = DrawBatch(problem, device, round);
            Samples.Gradient(weights, batch, change);
            return new(round, plan.ValuesLoss ? LossOn(weights, batch) : 0);
        }

        var losses = new float[plan.ValuesLoss ? count : 0];
        Samples.Train(weights, Batches(round), plan.Step, change, losses);
        return new(round, plan.ValuesLoss ? Summarise(losses) : 0);
    }

    /// <summary>Each epoch has an order of its own, and its last batch may be short.</summary>
    public IEnumerable<int[]> Batches(int round)
    {
        var random = problem.Random.For("local epochs").At(device, round);
        int[] order = [.. Enumerable.Range(0, count)];
        for (var epoch = 0; epoch < plan.Epochs; epoch++)
        {
            random.Shuffle(order.AsSpan());
            foreach (var batch in order.Chunk(plan.LocalBatch))
            {
                yield return batch;
            }
        }
    }

    private float LossOn(ReadOnlySpan<float> weights, int[] rows)
    {
        var losses = new float[rows.Length];
        Samples.Losses(weights, rows, losses);
        return Summarise(losses);
    }

    private float Summarise(float[] losses) => (float)(plan.Utility == UtilityKind.RootMeanSquareLoss
        ? Math.Sqrt(Magnitudes.Energy(losses) / losses.Length)
        : Elementwise.Sum(losses) / losses.Length);
}
