namespace ActorCps.Applications;

/// <summary>Has a client do a device's arithmetic.</summary>
internal sealed class ClientTrainer(FederatedPlan plan, CheckedClient client) : ITrainer
{
    /// <summary>What <see cref="Assess"/> has written.</summary>
    public static ClientEvaluation Read(double[] figures) => new(figures[0], (int)figures[1], figures.Length > 2 ? figures[2] : null);

    public float Loss(ReadOnlySpan<float> weights, int round) => (float)client.Evaluate(weights, round).Loss;

    public UploadNote Train(ReadOnlySpan<float> weights, int round, Span<float> change)
    {
        var fit = client.Fit(weights, round, change);
        Elementwise.SubtractFrom(change, weights);
        return new(round, plan.ValuesLoss ? (float?)fit.Loss ?? Loss(weights, round) : 0, fit.Examples);
    }

    public double[] Assess(ReadOnlySpan<float> weights, int round)
    {
        var (loss, examples, accuracy) = client.Evaluate(weights, round);
        return accuracy is null ? [loss, examples] : [loss, examples, accuracy.Value];
    }
}
