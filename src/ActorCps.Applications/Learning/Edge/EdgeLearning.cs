namespace ActorCps.Applications;

/// <summary>
/// Devices send samples, and the operator trains on all that it has. Every sample not yet collected is an offer, whose Δ
/// is its cross-entropy under the broadcast model (Feng et al. 2024). The broadcast also marks the samples that the
/// operator holds, so devices remember nothing, and no crash or lost message makes one count twice.
/// </summary>
internal sealed class EdgeLearning()
    : Application("edge-learning", "Devices send samples, and the operator trains a classifier", LearningProblem.Goal)
{
    private static readonly Setting<double> Rate = Setting.Positive("training.rate", 0.01, "The learning rate.");

    private static readonly Setting<int> Epochs =
        Setting.Integer("training.epochs", 20, "Passes over all collected samples after each round.", 1, 100_000);

    public override IReadOnlyList<Setting> Settings => [.. LearningKeys.All, Rate, Epochs];

    public override IReadOnlyList<(string Key, object Value)> Preset =>
        [("devices", 10), ("rounds", 35), ("targets", new[] { 0.9, 0.95 })];

    // About ten of the 600 samples fit a round.
    public override IReadOnlyList<(string Key, object Value)> Miniature =>
    [
        ("data.set", "synthetic"), ("data.samples", 600), ("data.test_samples", 100), ("data.side", 8), ("devices", 5),
        ("model.hidden", new[] { 16 }), ("training.batch", 32),
        ("training.epochs", 2), ("training.rate", 0.05), ("radio.interval_s", 0.0015),
    ];

    public override IReadOnlyList<string> Encodings => ["raw", "packed"];

    public override IReadOnlyList<string> Measures => ["test_loss", "samples"];

    public override Workload Prepare(RunContext context)
    {
        var problem = new LearningProblem(context);
        var optimiser = new OptimiserChoice(context.Get(LearningKeys.Optimiser), context.Get(Rate), context.Get(LearningKeys.Momentum));
        if (problem.Flow == UtilityFlow.Expected && !context.Encodings.Contains(SampleCodec.Raw))
        {
            throw context.Error(LearningKeys.Flow, "the operator cannot know the packed size of a sample that it has not seen. "
                + "Use the encoding raw, or set training.utilities = \"reported\".");
        }

        var epochs = context.Get(Epochs);
        var layout = new EdgeBroadcast(problem);
        var codec = new SampleCodec(problem.Data.Format);
        return new(
            () => new EdgeOperator(problem, optimiser, layout, epochs),
            device => new EdgeDevice(problem, layout, device, context.Encodings, context.IsAdaptive))
        {
            Flow = problem.Flow,
            DevicesKeepState = false,
            Audit = (operatorSide, device) => ((EdgeOperator)operatorSide).Audit((EdgeDevice)device),
            Traits = new() { LeastOfferBits = context.Encodings.Min(encoding => 8L * codec.Bytes(encoding, nonZeros: 0)) },
        };
    }
}
