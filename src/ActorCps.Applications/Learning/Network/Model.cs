using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>The operator's weights, with the state of their optimiser.</summary>
internal sealed class Model(Network network, Memory<float> weights, Optimiser optimiser, ParallelLoop parallel)
{
    /// <summary>A batch is cut by its size alone and the parts are summed in order, so no bit depends on the threads.</summary>
    private const int MostParts = 4, LeastPartRows = 64;

    private const int SliceLength = 8192;
    private const int ScoredRows = 512;

    private readonly Memory<float>?[] gradients = new Memory<float>?[MostParts];

    /// <summary>The weights in padded form.</summary>
    public ReadOnlySpan<float> Weights => weights.Span;

    /// <summary>The weights in flat form, as float32.</summary>
    public byte[] ToBytes()
    {
        var bytes = GC.AllocateUninitializedArray<byte>(network.Length * sizeof(float));
        network.Flatten(Weights, MemoryMarshal.Cast<byte, float>(bytes.AsSpan()));
        return bytes;
    }

    /// <summary>One step against a gradient in flat form.</summary>
    public void Step(ReadOnlySpan<float> flatGradient)
    {
        network.Unflatten(flatGradient, Gradient(0));
        optimiser.BeginStep();
        optimiser.Step(weights.Span, Gradient(0), 0);
    }

    /// <summary>One step against the gradient of a batch's mean loss.</summary>
    public void Train(SparseSamples samples, ReadOnlyMemory<int> batch)
    {
        var parts = Math.Clamp(batch.Length / LeastPartRows, 1, MostParts);
        parallel.For(parts, part =>
        {
            using var workspace = network.Rent();
            var rows = batch.Span[(batch.Length * part / parts)..(batch.Length * (part + 1) / parts)];
            workspace.Gradient(Weights, samples, rows, batch.Length, Gradient(part));
        });
        optimiser.BeginStep();
        parallel.For((weights.Length + SliceLength - 1) / SliceLength, number =>
        {
            var start = number * SliceLength;
            var slice = start..Math.Min(weights.Length, start + SliceLength);
            for (var part = 1; part < parts; part++)
            {
                Elementwise.AddScaled(Gradient(0)[slice], Gradient(part)[slice], 1);
            }

            optimiser.Step(weights.Span[slice], Gradient(0)[slice], start);
        });
    }

    /// <summary>The share of the samples that are classed rightly, and their mean loss.</summary>
    /// <param name="samples">The samples.</param>
    /// <param name="isRight">If given, takes for each sample whether it is.</param>
    public (double Accuracy, double Loss) Evaluate(SparseSamples samples, bool[]? isRight = null)
    {
        var scores = new (int Right, double Loss)[(samples.Count + ScoredRows - 1) / ScoredRows];
        parallel.For(scores.Length, part =>
        {
            using var workspace = network.Rent();
            int[] rows = [.. Enumerable.Range(part * ScoredRows, Math.Min(ScoredRows, samples.Count - (part * ScoredRows)))];
            var losses = new float[rows.Length];
            var rights = isRight is null ? [] : isRight.AsSpan(rows[0], rows.Length);
            scores[part] = (workspace.Score(Weights, samples, rows, losses, rights), Elementwise.Sum(losses));
        });
        return ((double)scores.Sum(score => score.Right) / samples.Count,
            scores.Aggregate(0.0, (sum, score) => sum + score.Loss) / samples.Count);
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray(Weights);
        optimiser.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadInto(weights.Span);
        optimiser.Load(reader);
    }

    private Span<float> Gradient(int part) => (gradients[part] ??= network.Allocate()).Span;
}
