using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>What the federated applications share.</summary>
internal static class Federation
{
    public static readonly string[] Encodings = [.. VectorCodec.All.Select(codec => codec.Name)];

    /// <summary>The measures of <c>federated</c>, whose run folders have only these.</summary>
    public static readonly string[] FirstMeasures = ["test_loss", "gradient_norm"];

    public static readonly string[] AllMeasures = [.. FirstMeasures, "late_uploads", .. AccuracySpread.Names];

    /// <summary>McMahan et al.'s setting. A round is so long that ten uploads fit on almost any channels.</summary>
    public static readonly (string Key, object Value)[] AveragingPreset =
    [
        ("devices", 100), ("rounds", 100), ("targets", new[] { 0.95, 0.97 }), ("policies", "random,oort,power-of-choice,adaptive"),
        ("partition.kind", "even"), ("training.local_epochs", 1), ("training.optimiser", "average"), ("training.utilities", "expected"),
        ("scheduler.max_grants", 10), ("radio.interval_s", 100),
    ];

    public static readonly (string Key, object Value)[] SmallData =
        [("data.set", "synthetic"), ("data.samples", 400), ("data.test_samples", 100), ("data.side", 8)];

    public static readonly (string Key, object Value)[] AveragingMiniature =
        [.. SmallData, ("devices", 8), ("scheduler.max_grants", 3), ("training.late", "accept")];

    /// <summary>A federation on our data.</summary>
    /// <param name="context">The run.</param>
    /// <param name="hasAllMeasures">Whether the application has <see cref="AllMeasures"/>.</param>
    /// <param name="createClassifier">Makes the user's model; null trains our network.</param>
    public static Workload OnOurData(RunContext context, bool hasAllMeasures, Func<SampleFormat, Classifier>? createClassifier = null)
    {
        var problem = new LearningProblem(context);
        ILearner learner = createClassifier is null
            ? new NetworkLearner(problem, context.Get(FederatedKeys.LocalBatch))
            : new ClassifierLearner(problem, createClassifier(problem.Data.Format));
        var plan = new FederatedPlan(context, learner.Length, problem);
        return plan.ToWorkload(
            () => new TestingOperator(plan, problem, learner.CreateModel(plan.Optimiser), hasAllMeasures),
            device => new LocalTrainer(plan, problem, learner, device));
    }

    public static Workload ToWorkload(
        this FederatedPlan plan, Func<FederatedOperator> createOperator, Func<int, ITrainer> createTrainer, Goal? goal = null) =>
        new(createOperator, device => new FederatedDevice(plan, device, createTrainer(device)))
        {
            Goal = goal,
            Flow = plan.Flow,
            DevicesKeepState = plan.Offers.NeedsFeedback || plan.AcceptsLate,
            Computation = plan.FindComputation(),
            RevaluesReports = plan.Balances,
            Audit = (_, device) => ((FederatedDevice)device).Audit(),
            Traits = plan.Offers.Traits,
        };
}
