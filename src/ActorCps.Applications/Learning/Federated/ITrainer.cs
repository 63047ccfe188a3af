namespace ActorCps.Applications;

/// <summary>One device's arithmetic. What it finds depends only on the weights and the round, so it can be found again.</summary>
internal interface ITrainer
{
    /// <summary>The loss over its samples, of the kind that the policy wants.</summary>
    float Loss(ReadOnlySpan<float> weights, int round);

    /// <summary>Writes what the device would send: one gradient, or what its local epochs take off the weights.</summary>
    /// <returns>The note that goes with it, with a loss only if the policy wants one.</returns>
    UploadNote Train(ReadOnlySpan<float> weights, int round, Span<float> change);

    /// <inheritdoc cref="DeviceSide.Assess"/>
    double[] Assess(ReadOnlySpan<float> weights, int round) => [];
}
