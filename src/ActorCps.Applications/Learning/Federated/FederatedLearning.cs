namespace ActorCps.Applications;

/// <summary>
/// Devices keep their samples and send gradients. Each round a device computes the gradient g of one batch, and offers it
/// at Δ = ‖d·g‖², where d is its share of all samples (Feng et al. 2024). An encoding is worth Δ less d²·E‖error‖².
/// The operator takes one step along the aggregate of what arrived, and stays put if nothing did.
/// </summary>
internal sealed class FederatedLearning()
    : Application("federated", "Devices send gradients, and the operator trains a classifier", LearningProblem.Goal)
{
    public override IReadOnlyList<Setting> Settings => FederatedKeys.All;

    public override IReadOnlyList<(string Key, object Value)> Preset =>
        [("devices", 10), ("rounds", 100), ("targets", new[] { 0.9, 0.95 })];

    // About two of the five gradients fit a round.
    public override IReadOnlyList<(string Key, object Value)> Miniature =>
        [.. Federation.SmallData, ("devices", 5), ("model.hidden", new[] { 16 }), ("training.batch", 32), ("radio.interval_s", 0.03)];

    public override IReadOnlyList<string> Encodings => Federation.Encodings;

    public override IReadOnlyList<string> Measures => Federation.FirstMeasures;

    public override Workload Prepare(RunContext context) => Federation.OnOurData(context, hasAllMeasures: false);
}
