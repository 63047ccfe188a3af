namespace ActorCps.Applications;

/// <summary>What both sides know of a federated run. It never changes.</summary>
internal sealed class FederatedPlan
{
    private const double AdamsRateOnChanges = 0.003;

    private readonly RunContext context;
    private readonly LearningProblem? problem;
    private readonly string rule;

    /// <param name="context">The run.</param>
    /// <param name="length">How many weights the model has.</param>
    /// <param name="problem">Our data, dealt out to the devices; null where clients hold their own.</param>
    public FederatedPlan(RunContext context, int length, LearningProblem? problem)
    {
        this.context = context;
        this.problem = problem;
        Length = length;
        Devices = context.Devices;
        Flow = LearningKeys.FlowOf(context);
        Epochs = context.Get(FederatedKeys.LocalEpochs);
        LocalBatch = context.Get(FederatedKeys.LocalBatch);
        Step = new((float)context.Get(FederatedKeys.LocalRate), (float)context.Get(FederatedKeys.Proximal));
        CheckSize();

        var optimiser = context.Get(FederatedKeys.Optimiser);
        if (optimiser == "adam" && Epochs > 0)
        {
            context.Derive(FederatedKeys.Rate, AdamsRateOnChanges);
        }

        Optimiser = new(optimiser, context.Get(FederatedKeys.Rate), context.Get(LearningKeys.Momentum));
        AcceptsLate = context.Get(FederatedKeys.Late) == "accept";
        MaxAge = context.Get(FederatedKeys.MaxAge);
        var reportsLoss = Flow == UtilityFlow.Reported && context.Get(FederatedKeys.Report) == "loss";
        Utility = reportsLoss && context.WantedUtility == UtilityKind.Worth ? UtilityKind.MeanLoss : context.WantedUtility;
        Balances = context.IsAdaptive && Epochs > 0;

        // Most values of a top-k upload are zero, and so their median would be.
        rule = context.Get(FederatedKeys.Aggregate);
        int[] encodings = rule != "mean" && context.Encodings.Count > 1
            ? [.. context.Encodings.Where(encoding => VectorCodec.All[encoding] != VectorCodec.TopK)]
            : [.. context.Encodings];
        Offers = new GradientOffers(length, encodings, NoteBytes);
        WarnOfIdleKeys();
        if (Epochs > 0 && Step.Rate * Step.Proximal >= 2)
        {
            context.Warn("training.local_rate times training.proximal is 2 or more, so local steps overshoot and grow. Lower either.");
        }
    }

    public int Length { get; }

    public int Devices { get; }

    public UtilityFlow Flow { get; }

    public RandomSource Random => context.Random;

    public bool HasClients => problem is null;

    public GradientOffers Offers { get; }

    public OptimiserChoice Optimiser { get; }

    /// <summary>A device's passes over its samples; with 0 it sends one gradient.</summary>
    public int Epochs { get; }

    public int LocalBatch { get; }

    public LocalStep Step { get; }

    public bool AcceptsLate { get; }

    public int MaxAge { get; }

    public UtilityKind Utility { get; }

    public bool ValuesLoss => Utility != UtilityKind.Worth;

    /// <summary>True if the operator values each offer by what it adds to the others: see <see cref="Balance"/>.</summary>
    public bool Balances { get; }

    /// <summary>True if each upload ends in an <see cref="UploadNote"/>.</summary>
    public bool HasNote => AcceptsLate || ValuesLoss || HasClients;

    public int NoteBytes => HasClients ? UploadNote.BytesWithSamples : HasNote ? UploadNote.Bytes : 0;

    /// <summary>FedBuff's weight on a change that is so many rounds old (Nguyen et al. 2022).</summary>
    public static double Discount(int age) => 1 / Math.Sqrt(1.0 + age);

    /// <summary>d, the device's share of all samples. Clients count alike.</summary>
    public double ShareOf(int device) => problem is null ? 1.0 / Devices : (double)problem.SampleCount(device) / problem.Data.Train.Count;

    /// <summary>The weight of an upload. Nobody knows how many samples all clients hold, so theirs is the count itself.</summary>
    public double ShareOf(int device, UploadNote note) => HasClients ? note.Samples : ShareOf(device);

    public GradientAggregator CreateAggregator() => rule == "mean"
        ? new WeightedMean(Length)
        : new TrimmedMean(Length, rule == "median" ? 0.5 : context.Get(FederatedKeys.Trim));

    public Computation FindComputation()
    {
        var instant = new Computation { FollowsGrant = ValuesLoss, OutlastsRounds = AcceptsLate };
        if (problem is null || ComputeSpeeds.Of(context) is not { } speeds)
        {
            return instant;
        }

        double SamplesOf(int device) =>
            Epochs > 0 ? (double)Epochs * problem.SampleCount(device) : Math.Min(problem.Batch, problem.SampleCount(device));
        double[] seconds = [.. speeds.Select((speed, device) => SamplesOf(device) / speed)];
        WarnOfHopelessDevices(seconds);
        return instant with { SecondsOf = device => seconds[device] };
    }

    private void WarnOfHopelessDevices(double[] seconds)
    {
        var roundS = context.Get(RadioKeys.Interval);
        var allowedS = (context.Get(RadioKeys.Deadline) ?? roundS) + (AcceptsLate ? MaxAge * roundS : 0);
        if (seconds.Count(needed => needed > allowedS) is > 0 and var hopeless)
        {
            var mend = AcceptsLate ? "Raise training.max_age" : "Set training.late = \"accept\"";
            context.Warn($"On the first seed, {Wording.Number(hopeless)} of {Wording.Count(seconds.Length, "device")} need more than "
                + $"{Wording.Number(allowedS)} s to train, so the model never learns from them. {mend}, or lengthen the rounds.");
        }
    }

    private void CheckSize()
    {
        if (Length < 1 || Length > ModelLimits.Weights)
        {
            throw new InputException(
                $"The model has {Wording.Number(Length)} weights, and must have from 1 to {Wording.Number(ModelLimits.Weights)}.");
        }

        if ((long)context.Devices * Length > ModelLimits.FleetWeights)
        {
            throw context.Error(GeneralKeys.Devices, "the devices' gradients would hold more than the limit of "
                + $"{Wording.Number(ModelLimits.FleetWeights)} values in all. Lower devices, or make the model smaller.");
        }
    }

    private void WarnOfIdleKeys()
    {
        context.WarnOfIdle(rule != "trimmed-mean", "unless defence.aggregate is \"trimmed-mean\"", FederatedKeys.Trim);
        context.WarnOfIdle(
            Epochs == 0, "without training.local_epochs", FederatedKeys.LocalBatch, FederatedKeys.LocalRate, FederatedKeys.Proximal);
        context.WarnOfIdle(Epochs > 0, "with local epochs, which use training.local_batch", LearningKeys.Batch);
        context.WarnOfIdle(Optimiser.Name == "average", "under the optimiser \"average\"", FederatedKeys.Rate, LearningKeys.Momentum);
        context.WarnOfIdle(Flow == UtilityFlow.Expected, "where devices report no utilities", FederatedKeys.Report);
        context.WarnOfIdle(!AcceptsLate, "unless training.late is \"accept\"", FederatedKeys.MaxAge);
    }
}
