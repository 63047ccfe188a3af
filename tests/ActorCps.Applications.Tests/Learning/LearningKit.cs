using System.Runtime.InteropServices;
using ActorCps.Data;

namespace ActorCps.Applications.Tests;

/// <summary>Small problems, and a network in float64 that shares no code with the kernels.</summary>
internal static class LearningKit
{
    public static readonly Application Edge = new EdgeLearning();
    public static readonly Application Federated = new FederatedLearning();
    public static readonly Application Averaging = new FedAvg();

    public static Application Named(string name) => name == Edge.Name ? Edge : Federated;

    /// <summary>The application's miniature, with some changes.</summary>
    public static RunContext Context(Application application, params (string Key, object Value)[] changes) =>
        Context(application, [0], changes);

    public static RunContext Context(Application application, int[] encodings, params (string Key, object Value)[] changes)
    {
        var values = application.Miniature.Concat(changes).Aggregate(SettingValues.Empty, (all, one) => all.With(one.Key, one.Value));
        return new(values, application.Preset, seed: 7, new DataFiles()) { Encodings = encodings };
    }

    /// <summary>The same as a scenario.</summary>
    public static Scenario MiniatureOf(Application application, params (string Key, object Value)[] changes) =>
        new Scenario(application.Name).With([.. application.Miniature, .. changes]);

    public static LearningProblem Problem(RunContext context) => new(context);

    public static float[] Floats(byte[] bytes) => MemoryMarshal.Cast<byte, float>(bytes).ToArray();

    public static float[] Noise(Random random, int length) =>
        [.. Enumerable.Range(0, length).Select(_ => (2 * random.NextSingle()) - 1)];

    /// <summary>Rows with about half of their values zero, in dense and in sparse form.</summary>
    public static (float[][] Rows, SparseSamples Sparse) RandomSamples(Random random, int count, int features, int classes)
    {
        float[][] rows =
            [.. Enumerable.Range(0, count).Select(_ => Array.ConvertAll(Noise(random, features), value => Math.Max(0, value)))];
        var sparse = new SparseSamples(new(features, classes, Peak: 0));
        Array.ForEach(rows, row => sparse.Add(MemoryMarshal.AsBytes(row.AsSpan()), random.Next(classes)));
        return (rows, sparse);
    }

    public static float[] Pixels(SampleSet set, int row) => [.. set.Row(row).ToArray().Select(pixel => pixel / 255f)];

    /// <summary>
    /// The cross-entropy of one sample under flat weights. Its gradient is added to <paramref name="gradient"/>, if given.
    /// </summary>
    public static double Loss(int[] sizes, double[] weights, float[] sample, int label, double[]? gradient = null)
    {
        List<double[]> inputs = [];
        double[] values = [.. sample.Select(value => (double)value)];
        var start = 0;
        foreach (var outputs in sizes[1..])
        {
            double[] input = [.. values.Select(value => inputs.Count > 0 ? Math.Max(0, value) : value), 1];
            values =
                [.. Enumerable.Range(0, outputs).Select(j => input.Select((x, i) => x * weights[start + (i * outputs) + j]).Sum())];
            inputs.Add(input);
            start += input.Length * outputs;
        }

        var total = values.Sum(Math.Exp);
        double[] error = [.. values.Select((score, k) => (Math.Exp(score) / total) - (k == label ? 1 : 0))];
        foreach (var input in gradient is null ? [] : Enumerable.Reverse(inputs))
        {
            start -= input.Length * error.Length;
            var earlier = new double[input.Length];
            for (var at = 0; at < input.Length * error.Length; at++)
            {
                var (i, j) = Math.DivRem(at, error.Length);
                gradient![start + at] += input[i] * error[j];
                earlier[i] += input[i] > 0 ? weights[start + at] * error[j] : 0;
            }

            error = earlier[..^1];
        }

        return Math.Log(total) - values[label];
    }
}
