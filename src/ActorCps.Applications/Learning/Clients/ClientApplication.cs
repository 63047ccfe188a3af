namespace ActorCps.Applications;

/// <summary>
/// <c>fedavg</c> with <see cref="FederatedClient"/>s of your own, which bring the model and the data. Their weights meet all its
/// encodings, policies, faults and defences. Each node makes the clients of its own devices.
/// </summary>
/// <param name="name">The name in scenarios, in lower case with hyphens.</param>
/// <param name="summary">One line for <c>actorcps list</c>.</param>
public abstract class ClientApplication(string name, string summary) : Application(name, summary, LearningProblem.Goal)
{
    private static readonly Goal LossGoal = new("test loss", "", LowerIsBetter: true) { Converges = true };

    /// <summary>The keys of <c>fedavg</c>, but for those of our data and our network. Add your own to them.</summary>
    public override IReadOnlyList<Setting> Settings => ClientKeys.All;

    /// <inheritdoc/>
    public override IReadOnlyList<(string Key, object Value)> Preset =>
        [.. Federation.AveragingPreset.Where(entry => entry.Key != "partition.kind")];

    /// <inheritdoc/>
    public override IReadOnlyList<(string Key, object Value)> Miniature => [.. Federation.AveragingMiniature.Except(Federation.SmallData)];

    /// <inheritdoc/>
    public sealed override IReadOnlyList<string> Encodings => Federation.Encodings;

    /// <inheritdoc/>
    public sealed override IReadOnlyList<string> Measures => Federation.AllMeasures;

    /// <inheritdoc/>
    public sealed override Workload Prepare(RunContext context)
    {
        var create = PrepareClients(context);
        CheckedClient ClientOf(int device) => new(context, create, device);

        var (length, goalIsAccuracy) = Describe(context, ClientOf);
        if (!goalIsAccuracy)
        {
            context.Derive(GeneralKeys.Targets, []);
        }

        var goal = goalIsAccuracy ? Goal : LossGoal;
        context.DescribeInput($"The clients' model has {Wording.Count(length, "weight")}. The goal is the {goal.Name} that they report.");
        context.WarnLater(() => RepeatCheck.Run(() => ClientOf(0)));
        var plan = new FederatedPlan(context, length, problem: null);
        return plan.ToWorkload(
            () => new AssessingOperator(plan, StartWeights(context, plan, ClientOf(0)), goalIsAccuracy),
            device => new ClientTrainer(plan, ClientOf(device)),
            goal);
    }

    /// <summary>Returns what makes the clients of one run. That may be called from any thread, and more than once for a device.</summary>
    protected abstract Func<ClientIdentity, FederatedClient> PrepareClients(RunContext context);

    private static (int Length, bool GoalIsAccuracy) Describe(RunContext context, Func<int, CheckedClient> clientOf)
    {
        var goal = context.Get(ClientKeys.Goal);
        if (context.Get(ClientKeys.Weights) is { } known && goal != "auto")
        {
            return (known, goal == "accuracy");
        }

        // A device without test samples cannot show whether there is an accuracy.
        var weights = clientOf(0).GetParameters().Weights;
        var (device, found) = Enumerable.Range(0, context.Devices).Select(device => clientOf(device).Evaluate(weights.Span, round: 0))
            .Index()
            .FirstOrDefault(client => client.Item.Examples > 0);
        if (!double.IsFinite(found.Loss + (found.Accuracy ?? 0)))
        {
            throw new InvalidOperationException(
                $"evaluate of device {device} returned NaN or an infinity for the weights of get_parameters.");
        }

        var goalIsAccuracy = goal == "auto" ? found.Accuracy is not null : goal == "accuracy";
        context.Derive(ClientKeys.Goal, goalIsAccuracy ? "accuracy" : "loss");
        return (context.Derive(ClientKeys.Weights, weights.Length)!.Value, goalIsAccuracy);
    }

    private static ClientWeights StartWeights(RunContext context, FederatedPlan plan, CheckedClient first)
    {
        var start = first.GetParameters();
        if (start.Weights.Length != plan.Length)
        {
            throw context.Error(ClientKeys.Weights, $"client.weights is {Wording.Number(plan.Length)}, and get_parameters returned "
                + $"{Wording.Count(start.Weights.Length, "weight")}. Remove the key.");
        }

        return new(start, plan.Optimiser);
    }
}
