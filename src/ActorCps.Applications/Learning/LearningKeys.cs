using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>The keys that edge learning and federated learning share.</summary>
internal static class LearningKeys
{
    public static readonly Setting<int[]> Hidden =
        Setting.Integers("model.hidden", [64], "The units of each hidden layer; [] is logistic regression.", 1, 100_000);

    public static readonly Setting<string> Optimiser =
        Setting.Choice("training.optimiser", "The rule for a step.", "momentum", "adam");

    public static readonly Setting<double> Momentum =
        Setting.Number("training.momentum", 0.9, "The momentum, or Adam's β₁; 0 is plain gradient descent.", 0, 0.9999);

    public static readonly Setting<int> Batch =
        Setting.Integer(
            "training.batch", 512, "The samples behind one gradient, or all that there are if they are fewer.", 1, 10_000_000);

    public static readonly Setting<string> Flow = Setting.Choice(
        "training.utilities",
        "Whether devices report utilities, or the operator expects them from earlier uploads.", "reported", "expected");

    public static readonly Setting[] All = [.. SampleReader.Settings, .. Partition.Settings, Hidden, Optimiser, Momentum, Batch, Flow];

    public static UtilityFlow FlowOf(RunContext context) => context.Get(Flow) == "expected" ? UtilityFlow.Expected : UtilityFlow.Reported;
}
