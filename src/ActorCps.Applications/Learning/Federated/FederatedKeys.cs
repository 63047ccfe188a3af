namespace ActorCps.Applications;

/// <summary>The keys of federated learning.</summary>
internal static class FederatedKeys
{
    public static readonly Setting<double> Rate = Setting.Positive(
        "training.rate", 0.1, "The operator's learning rate. With local epochs and Adam the default is 0.003.");

    public static readonly Setting<string> Optimiser = Setting.Choice(
        "training.optimiser", "The rule for the operator's step; \"average\" applies the mean upload as it is.",
        "momentum", "adam", "average");

    public static readonly Setting<int> LocalEpochs = Setting.Integer(
        "training.local_epochs", 0, "A device's passes over its samples before it sends the change; 0 sends one gradient.", 0, 100_000);

    public static readonly Setting<int> LocalBatch =
        Setting.Integer("training.local_batch", 10, "The samples in one step of a local epoch.", 1, 10_000_000);

    public static readonly Setting<double> LocalRate = Setting.Positive("training.local_rate", 0.1, "The rate of a local step.", 1e6);

    public static readonly Setting<double> Proximal =
        Setting.Number("training.proximal", 0, "FedProx's μ, which holds local training near the broadcast weights.", 0, 1e6);

    public static readonly Setting<string> Report = Setting.Choice(
        "training.report",
        "On the reported flow a device trains first and reports a norm, or reports its loss, as it always does for a policy of losses.",
        "norm", "loss");

    public static readonly Setting<string> Late = Setting.Choice(
        "training.late", "What becomes of a change that misses its round: it is dropped, or sent in a later one.", "discard", "accept");

    public static readonly Setting<int> MaxAge =
        Setting.Integer("training.max_age", 20, "A late change is dropped once it is more than so many rounds old.", 1, 1_000_000);

    public static readonly Setting<string> Aggregate = Setting.Choice(
        "defence.aggregate", "How gradients are combined: by a mean weighted by samples, or robustly for each weight.",
        "mean", "trimmed-mean", "median");

    public static readonly Setting<double> Trim = Setting.Number(
        "defence.trim_share", 0.2, "The share of the gradients that a trimmed mean drops at each end, rounded up.", 0, 0.5);

    public static readonly Setting[] All =
    [
        .. LearningKeys.All.Select(key => key == LearningKeys.Optimiser ? Optimiser : key),
        Rate, LocalEpochs, LocalBatch, LocalRate, Proximal, Report, Late, MaxAge, .. ComputeSpeeds.Settings, Aggregate, Trim,
    ];
}
