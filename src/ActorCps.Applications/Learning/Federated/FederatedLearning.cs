namespace ActorCps.Applications;

/// <summary>
/// Devices keep their samples and send gradients. Each round a device computes the gradient g of one batch, and offers it
/// at Δ = ‖d·g‖², where d is its share of all samples (Feng et al. 2024). An encoding is worth Δ less d²·E‖error‖².
/// The operator takes one step along the aggregate of what arrived, and stays put if nothing did.
/// </summary>
internal sealed class FederatedLearning()
    : Application("federated", "Devices send gradients, and the operator trains a classifier", LearningProblem.Goal)
{
    private static readonly Setting<double> Rate = LearningKeys.Rate(0.1);

    private static readonly Setting<string> Aggregate = Setting.Choice(
        "defence.aggregate", "How gradients are combined: by a mean weighted by samples, or robustly for each weight.",
        "mean", "trimmed-mean", "median");

    private static readonly Setting<double> Trim =
        Setting.Number(
            "defence.trim_share", 0.2, "The share of the gradients that a trimmed mean drops at each end, rounded up.", 0, 0.5);

    public override IReadOnlyList<Setting> Settings => [.. LearningKeys.All, Rate, Aggregate, Trim];

    public override IReadOnlyList<(string Key, object Value)> Preset =>
        [("devices", 10), ("rounds", 100), ("targets", new[] { 0.9, 0.95 })];

    // About two of the five gradients fit a round.
    public override IReadOnlyList<(string Key, object Value)> Miniature =>
    [
        ("data.set", "synthetic"), ("data.samples", 400), ("data.test_samples", 100), ("data.side", 8),
        ("devices", 5), ("model.hidden", new[] { 16 }), ("training.batch", 32), ("radio.interval_s", 0.03),
    ];

    public override IReadOnlyList<string> Encodings => [.. VectorCodec.All.Select(codec => codec.Name)];

    public override IReadOnlyList<string> Measures => ["test_loss", "gradient_norm"];

    public override Workload Prepare(RunContext context)
    {
        var problem = new LearningProblem(context, Rate);
        if ((long)context.Devices * problem.Network.Length > ModelLimits.FleetWeights)
        {
            throw context.Error(GeneralKeys.Devices, "the devices' gradients would hold more than the limit of "
                + $"{Wording.Number(ModelLimits.FleetWeights)} values in all. Lower devices, or make model.hidden smaller.");
        }

        // Most values of a top-k upload are zero, and so their median would be.
        var rule = context.Get(Aggregate);
        int[] encodings = rule != "mean" && context.Encodings.Count > 1
            ? [.. context.Encodings.Where(encoding => VectorCodec.All[encoding] != VectorCodec.TopK)]
            : [.. context.Encodings];
        context.WarnOfIdle(rule != "trimmed-mean", "unless defence.aggregate is \"trimmed-mean\"", Trim);
        var offers = new GradientOffers(problem, encodings);
        GradientAggregator CreateAggregator() => rule == "mean"
            ? new WeightedMean(problem.Network.Length)
            : new TrimmedMean(problem.Network.Length, rule == "median" ? 0.5 : context.Get(Trim));

        return new(
            () => new FederatedOperator(problem, offers, CreateAggregator()), device => new FederatedDevice(problem, offers, device))
        {
            Flow = problem.Flow,
            DevicesKeepState = offers.NeedsFeedback,
            Audit = (_, device) => ((FederatedDevice)device).Audit(),
            Traits = WorkloadTraits.OfOneOffer([.. encodings.Select(encoding => VectorCodec.All[encoding].Bits(problem.Network.Length))]),
        };
    }
}
