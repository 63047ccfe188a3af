using System.Buffers;

namespace ActorCps.Applications;

/// <summary>One device's arithmetic. What it finds depends only on the weights and the round, so it can be found again.</summary>
internal sealed class LocalTrainer(FederatedPlan plan, int device)
{
    private readonly int count = plan.Problem.SampleCount(device);

    private ILocalSamples Samples => field ??= plan.Learner.Hold(plan.Problem.SamplesOf(device));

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

    /// <summary>The loss over all its samples, of the kind that the policy wants.</summary>
    public float Loss(ReadOnlySpan<float> weights) => LossOn(weights, [.. Enumerable.Range(0, count)]);

    /// <summary>Writes what the device would send: one gradient, or what its local epochs take off the weights.</summary>
    /// <returns>The loss that it met on the way, if the policy wants one.</returns>
    public float Train(ReadOnlySpan<float> weights, int round, Span<float> change)
    {
        if (plan.Epochs == 0)
        {
            var batch = DrawBatch(plan.Problem, device, round);
            Samples.Gradient(weights, batch, change);
            return plan.ValuesLoss ? LossOn(weights, batch) : 0;
        }

        var losses = new float[plan.ValuesLoss ? count : 0];
        Samples.Train(weights, Batches(round), plan.Step, change, losses);
        return plan.ValuesLoss ? Summarise(losses) : 0;
    }

    /// <summary>Each epoch has an order of its own, and its last batch may be short.</summary>
    public IEnumerable<int[]> Batches(int round)
    {
        var random = plan.Problem.Random.For("local epochs").At(device, round);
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
