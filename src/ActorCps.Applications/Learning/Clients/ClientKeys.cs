namespace ActorCps.Applications;

/// <summary>The keys of a federation of clients. Its own two are derived, so that a worker need not ask device 0 for them.</summary>
internal static class ClientKeys
{
    public static readonly Setting<int?> Weights = Setting.OptionalInteger(
        "client.weights", "How many weights the model has. Unset, the first client is asked.", 1, int.MaxValue);

    public static readonly Setting<string> Goal = Setting.Choice(
        "client.goal", "The figure of evaluate that is the goal; \"auto\" is the accuracy if there is one.", "auto", "accuracy", "loss");

    public static readonly Setting[] All =
    [
        Weights, Goal, FederatedKeys.Optimiser, LearningKeys.Momentum, LearningKeys.Flow, FederatedKeys.Rate, FederatedKeys.LocalEpochs,
        FederatedKeys.LocalBatch, FederatedKeys.LocalRate, FederatedKeys.Proximal, FederatedKeys.Report, FederatedKeys.Late,
        FederatedKeys.MaxAge, FederatedKeys.Aggregate, FederatedKeys.Trim,
    ];
}
