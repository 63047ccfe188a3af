namespace ActorCps.Applications;

/// <summary>Federated averaging (McMahan et al. 2017): devices train for an epoch, and the operator averages their weights.</summary>
internal sealed class FedAvg()
    : Application("fedavg", "Devices train locally, and the operator averages their models", LearningProblem.Goal)
{
    public override IReadOnlyList<Setting> Settings => FederatedKeys.All;

    public override IReadOnlyList<(string Key, object Value)> Preset =>
        [.. Federation.AveragingPreset, ("model.hidden", new[] { 200, 200 })];

    public override IReadOnlyList<(string Key, object Value)> Miniature =>
        [.. Federation.AveragingMiniature, ("model.hidden", new[] { 16, 12 })];

    public override IReadOnlyList<string> Encodings => Federation.Encodings;

    public override IReadOnlyList<string> Measures => Federation.AllMeasures;

    public override Workload Prepare(RunContext context) => Federation.OnOurData(context, hasAllMeasures: true);
}
