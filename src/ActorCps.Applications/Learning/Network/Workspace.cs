using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The forward and backward pass of a <see cref="Network"/>, with the scratch memory of one thread. The loss of a sample
/// is its cross-entropy, ln Σₖ exp(zₖ) − z_label, in nats. Weights and gradients are padded.
/// </summary>
internal sealed class Workspace(Network network, Action<Workspace> release) : IDisposable
{
    /// <summary>The samples that go through the layers together, few enough for their activations to stay in cache.</summary>
    private const int PassRows = 128;

    private readonly Network.Layer[] layers = network.Layers;
    private readonly Kernels kernels = network.Kernels;
    private readonly Memory<float>[] outputs = [.. network.Layers.Select(layer => Kernels.Allocate(PassRows * layer.Stride))];
    private readonly Memory<float>[] errors = [.. network.Layers[..^1].Select(layer => Kernels.Allocate(PassRows * layer.Stride))];
    private readonly Memory<float>?[] transposes = new Memory<float>?[network.Layers.Length];
    private readonly float[] margins = new float[PassRows];
    private Memory<float>? spareWeights;
    private Memory<float>? spareGradient;

    /// <summary>Room for one vector in flat form.</summary>
    public float[] Flat => field ??= new float[network.Length];

    /// <summary>Pads flat weights into memory that is the workspace's own.</summary>
    public ReadOnlySpan<float> Unflatten(ReadOnlySpan<float> flat)
    {
        var padded = (spareWeights ??= network.Allocate()).Span;
        network.Unflatten(flat, padded);
        return padded;
    }

    /// <summary>Writes the loss of each row, and counts those whose own class is the first with the highest score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Score(ReadOnlySpan<float> weights, SparseSamples samples, ReadOnlySpan<int> rows, Span<float> losses)
    {
        var right = 0;
        for (var start = 0; start < rows.Length; start += PassRows)
        {
            var some = rows.Slice(start, Math.Min(PassRows, rows.Length - start));
            right += Forward(weights, samples, some);
            for (var i = 0; i < some.Length; i++)
            {
                losses[start + i] = (float)(PortableMath.Log(Elementwise.Sum(Odds(i))) + margins[i]);
            }
        }

        return right;
    }

    /// <summary>Writes the gradient of the rows' mean loss in flat form.</summary>
    public void FlatGradient(ReadOnlySpan<float> weights, SparseSamples samples, ReadOnlySpan<int> rows, Span<float> flat)
    {
        var padded = (spareGradient ??= network.Allocate()).Span;
        Gradient(weights, samples, rows, rows.Length, padded);
        network.Flatten(padded, flat);
    }

    /// <summary>Writes the gradient of the rows' summed loss, divided by the size of the batch that they are part of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Gradient(ReadOnlySpan<float> weights, SparseSamples samples, ReadOnlySpan<int> rows, int batch, Span<float> gradient)
    {
        gradient.Clear();
        Transpose(weights);
        for (var start = 0; start < rows.Length; start += PassRows)
        {
            var some = rows.Slice(start, Math.Min(PassRows, rows.Length - start));
            Forward(weights, samples, some);
            for (var i = 0; i < some.Length; i++)
            {
                var odds = Odds(i);
                var total = (float)Elementwise.Sum(odds);
                odds[samples.Labels[some[i]]] -= total;
                var row = outputs[^1].Span.Slice(i * layers[^1].Stride, layers[^1].Stride);
                Elementwise.Scale(row, 1 / (total * batch));
                row[odds.Length..].Clear();
            }

            Backward(samples, some, gradient);
        }
    }

    public void Dispose() => release(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Odds(int row) => outputs[^1].Span.Slice(row * layers[^1].Stride, layers[^1].Outputs);

    /// <summary>Leaves exp(z − max z) in the last layer's output, and max z − z_label in the margins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Forward(ReadOnlySpan<float> weights, SparseSamples samples, ReadOnlySpan<int> rows)
    {
        Span<float> input = [];
        for (var i = 0; i < layers.Length; i++)
        {
            var layer = layers[i];
            var output = outputs[i].Span[..(rows.Length * layer.Stride)];
            Elementwise.Repeat(weights.Slice(layer.BiasStart, layer.Stride), output);
            if (i == 0)
            {
                kernels.AddProduct(samples, rows, weights, layer.Stride, output);
            }
            else
            {
                Elementwise.Rectify(input);
                kernels.AddProduct(
                    new(input, rows.Length, layer.Inputs, layers[i - 1].Stride), weights[layer.Start..], layer.Stride, output);
            }

            input = output;
        }

        var right = 0;
        for (var i = 0; i < rows.Length; i++)
        {
            var scores = Odds(i);
            var label = samples.Labels[rows[i]];
            var highest = scores[0];
            foreach (var score in scores)
            {
                highest = Math.Max(highest, score);
            }

            margins[i] = highest - scores[label];
            right += margins[i] == 0 && !scores[..label].Contains(highest) ? 1 : 0;
            foreach (ref var score in scores)
            {
                score -= highest;
            }
        }

        Elementwise.Exp(input);
        return right;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(SparseSamples samples, ReadOnlySpan<int> rows, Span<float> gradient)
    {
        var ones = new MatrixView([1], 1, rows.Length, 0, 0);
        var error = outputs[^1].Span;
        for (var i = layers.Length - 1; i > 0; i--)
        {
            var layer = layers[i];
            var stride = layers[i - 1].Stride;
            var input = outputs[i - 1].Span[..(rows.Length * stride)];
            kernels.AddProduct(ones, error, layer.Stride, gradient[layer.BiasStart..]);
            kernels.AddProduct(
                new MatrixView(input, rows.Length, layer.Inputs, stride).Transposed, error, layer.Stride, gradient[layer.Start..]);

            var earlier = errors[i - 1].Span[..input.Length];
            earlier.Clear();
            kernels.AddProduct(new(error, rows.Length, layer.Outputs, layer.Stride), transposes[i]!.Value.Span, stride, earlier);
            Elementwise.Gate(earlier, input);
            error = earlier;
        }

        kernels.AddProduct(ones, error, layers[0].Stride, gradient[layers[0].BiasStart..]);
        kernels.AddTransposedProduct(samples, rows, error, layers[0].Stride, gradient);
    }

    /// <summary>Errors flow back through Wᵀ, and the kernels run along the rows of their right factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Transpose(ReadOnlySpan<float> weights)
    {
        for (var i = 1; i < layers.Length; i++)
        {
            var layer = layers[i];
            var stride = layers[i - 1].Stride;
            var transpose = (transposes[i] ??= Kernels.Allocate(layer.Outputs * stride)).Span;
            for (var input = 0; input < layer.Inputs; input++)
            {
                for (var output = 0; output < layer.Outputs; output++)
                {
                    transpose[(output * stride) + input] = weights[layer.Start + (input * layer.Stride) + output];
                }
            }
        }
    }
}
