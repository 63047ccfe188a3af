using ActorCps.Data;

namespace ActorCps.Applications;

/// <summary>What a learning run starts from: the data, who holds which sample, and the network. It never changes.</summary>
internal sealed class LearningProblem
{
    public static readonly Goal Goal = new("test accuracy", "", LowerIsBetter: false) { Converges = true };

    private readonly RunContext context;
    private readonly int[][] shards;
    private readonly float rate;

    public LearningProblem(RunContext context, Setting<double> rate)
    {
        this.context = context;
        this.rate = (float)context.Get(rate);
        Data = SampleReader.Read(context, mayFindDevices: !Partition.IsChosen(context));
        Network = new Network(Sizes(context, Data.Format));
        shards = Partition.Split(context, Data);
        Batch = context.Get(LearningKeys.Batch);
        Flow = context.Get(LearningKeys.Flow) == "expected" ? UtilityFlow.Expected : UtilityFlow.Reported;
    }

    public LabelledData Data { get; }

    public Network Network { get; }

    public int Batch { get; }

    public UtilityFlow Flow { get; }

    public int Devices => shards.Length;

    public RandomSource Random => context.Random;

    /// <summary>How many samples a device holds. The operator knows this much of it from the start.</summary>
    public int SampleCount(int device) => shards[device].Length;

    public SampleSet SamplesOf(int device) => Data.Train.Subset(shards[device]);

    /// <summary>By class: like samples use the same weights, which then stay in the nearest cache.</summary>
    public SparseSamples TestSamples() =>
        SparseSamples.Of(Data.Test.Subset([.. Enumerable.Range(0, Data.Test.Count).OrderBy(row => Data.Test.Labels[row])]));

    public Model CreateModel()
    {
        var momentum = (float)context.Get(LearningKeys.Momentum);
        Optimiser optimiser = context.Get(LearningKeys.Optimiser) == "adam"
            ? new Adam(Network, rate, momentum)
            : new Momentum(Network, rate, momentum);
        return new Model(Network, Network.Initialise(Random.For("weights")), optimiser, ParallelLoop.Shared);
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
