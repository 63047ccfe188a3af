using System.Globalization;
using System.Text.Json;
using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>What a learning run starts from: the data, who holds which sample, and the network. It never changes.</summary>
internal sealed class LearningProblem
{
    public static readonly Goal Goal = new("test accuracy", "", LowerIsBetter: false) { Converges = true };

    /// <summary>
    /// A mean test loss above this, in nats, is divergence; guessing among ten classes costs 2.3. Waiting for NaN is not
    /// enough, because a blown-up network can switch all its units off and stay finite.
    /// </summary>
    private const double DivergedLoss = 1000;

    private readonly RunContext context;
    private readonly int[][] shards;

    public LearningProblem(RunContext context)
    {
        this.context = context;
        Data = SampleReader.Read(context, mayFindDevices: !Partition.IsChosen(context));
        Network = new Network(Sizes(context, Data.Format));
        shards = Partition.Split(context, Data);
        context.SampleCounts = Array.ConvertAll(shards, shard => shard.Length);
        Batch = context.Get(LearningKeys.Batch);
        Flow = LearningKeys.FlowOf(context);
    }

    public LabelledData Data { get; }

    public Network Network { get; }

    public int Batch { get; }

    public UtilityFlow Flow { get; }

    public int Devices => shards.Length;

    public RandomSource Random => context.Random;

    /// <summary>The goal of a model with these test results: NaN if it has diverged.</summary>
    public static double GoalOf(double accuracy, double loss, ReadOnlySpan<float> weights) =>
        loss <= DivergedLoss && Magnitudes.AreFinite(weights) ? accuracy : double.NaN;

    /// <summary>How many samples a device holds. The operator knows this much of it from the start.</summary>
    public int SampleCount(int device) => shards[device].Length;

    public SampleSet SamplesOf(int device) => Data.Train.Subset(shards[device]);

    /// <summary>By class: like samples use the same weights, which then stay in the nearest cache.</summary>
    public SampleSet TestSamples() => Data.Test.Subset([.. Enumerable.Range(0, Data.Test.Count).OrderBy(row => Data.Test.Labels[row])]);

    public Model CreateModel(OptimiserChoice optimiser) =>
        new(Network, Network.Initialise(Random.For("weights")), optimiser.Create(Network.PaddedLength), ParallelLoop.Shared);

    /// <summary>The model as a file, unless it has diverged.</summary>
    public IEnumerable<(string Name, byte[] Content)> FileOf(Model model)
    {
        static string List(IEnumerable<string> items) => $"[{string.Join(',', items)}]";
        static string Texts(IEnumerable<string> names) => List(names.Select(name => $"\"{JsonEncodedText.Encode(name)}\""));
        static string Numbers(double[] values) => List(values.Select(value => value.ToString(CultureInfo.InvariantCulture)));
        (string, string)[] metadata =
        [
            ("format", "pt"),
            ("classes", Texts(Data.ClassNames)),
            ("features", Texts(Data.FeatureNames)),
            ("input_low", Numbers([.. Data.Low])),
            ("input_range", Numbers([.. Data.Range])),
        ];
        var isFinite = Magnitudes.AreFinite(model.Weights);
        return isFinite ? [("model.safetensors", Safetensors.Write(Network, model.Weights, metadata))] : [];
    }

    private static int[] Sizes(RunContext context, SampleFormat format)
    {
        var hidden = context.Get(LearningKeys.Hidden);
        if (hidden.Length > ModelLimits.HiddenLayers)
        {
            throw context.Error(
                LearningKeys.Hidden, $"model.hidden has more than the limit of {ModelLimits.HiddenLayers} layers. Remove some.");
        }

        int[] sizes = [format.Features, .. hidden, format.Classes];
        var weights = 0L;
        for (var i = 1; i < sizes.Length; i++)
        {
            weights += (sizes[i - 1] + 1L) * sizes[i];
        }

        if (weights > ModelLimits.Weights)
        {
            throw context.Error(LearningKeys.Hidden, $"the model would have {Wording.Number(weights)} weights, more than the "
                + $"limit of {Wording.Number(ModelLimits.Weights)}. Make the layers of model.hidden smaller.");
        }

        return sizes;
    }
}
