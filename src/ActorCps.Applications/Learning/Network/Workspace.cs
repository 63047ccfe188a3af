using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The forward and backward pass of a <see cref="Network"/>, with the scratch memory of one thread. The loss of a sample
/// is its cross-entropy, ln Σₖ exp(zₖ) − z_label, in nats. Weights and gradients are padded.
/// </summary>
internal sealed class Workspace(Network network, Action<Workspace> release) : IDisposable
{
    /// <summary>The samples that go through the layers together, few enough for their activations to stay in cache.</summary>
    public const int PassRows = 128;

    private readonly Network.Layer[] layers = network.Layers;
    private readonly Kernels kernels = network.Kernels;
    private readonly Memory<float>[] outputs = [.. network.Layers.Select(layer => Kernels.Allocate(PassRows * layer.Stride))];
    private readonly Memory<float>[] errors = [.. network.Layers[..^1].Select(layer => Kernels.Allocate(PassRows * layer.Stride))];
    private readonly Memory<float>?[] transposes = new Memory<float>?[network.Layers.Length];
    private readonly float[] margins = new float[PassRows];
    private readonly bool[] rights = new bool[PassRows];
    private Memory<float>? spareWeights;
    private Memory<float>? spareGradient;
    private Memory<float>? byLane;

    /// <summary>Pads flat weights into memory that is the workspace's own.</summary>
    public ReadOnlySpan<float> Unflatten(ReadOnlySpan<float> flat)
    {
        var padded = (spareWeights ??= network.Allocate()).Span;
        network.Unflatten(flat, padded);
        return padded;
    }

    /// <summary>Room for one vector in padded form, apart from that of <see cref="Unflatten"/>.</summary>
    public Span<float> Padded => (spareGradient ??= network.Allocate()).Span;

    /// <summary>Writes the loss of each row, and counts those whose own class is the first with the highest score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Score(
        ReadOnlySpan<float> weights, SparseSamples samples, ReadOnlySpan<int> rows, Span<float> losses, Span<bool> isRight = default)
    {
        var right = 0;
        for (var start = 0; start < rows.Length; start += PassRows)
        {
            var some = rows.Slice(start, Math.Min(PassRows, rows.Length - start));
            right += Forward(weights, samples, some);
            for (var i = 0; i < some.Length; i++)
            {
                losses[start + i] = LossOf(i);
            }

            if (!isRight.IsEmpty)
            {
                rights.AsSpan(0, some.Length).CopyTo(isRight[start..]);
            }
        }

        return right;
    }

    /// <summary>Writes the gradient of the rows' mean loss in flat form.</summary>
    public void FlatGradient(ReadOnlySpan<float> weights, SparseSamples samples, ReadOnlySpan<int> rows, Span<float> flat)
    {
        Gradient(weights, samples, rows, rows.Length, Padded);
        network.Flatten(Padded, flat);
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
            FindOutputErrors(samples, some, divisor: batch);
            Backward(samples, some, gradient);
        }
    }

    /// <summary>
    /// One step in place, w ← w − η·(g + μ·(w − w₀)), on up to <see cref="PassRows"/> rows. With so few, clearing a gradient, adding
    /// it and transposing the weights would each take longer than the products, so none of those is done.
    /// </summary>
    /// <param name="weights">w.</param>
    /// <param name="start">w₀.</param>
    /// <param name="samples">The samples.</param>
    /// <param name="rows">The batch.</param>
    /// <param name="step">η and μ.</param>
    /// <param name="losses">If it is not empty, takes the loss of each row before the step.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Descend(
        Span<float> weights, ReadOnlySpan<float> start, SparseSamples samples, ReadOnlySpan<int> rows, LocalStep step, Span<float> losses)
    {
        Forward(weights, samples, rows);
        for (var i = 0; i < losses.Length; i++)
        {
            losses[i] = LossOf(i);
        }

        // The errors carry the factor −η, so that the products can add into the weights.
        FindOutputErrors(samples, rows, divisor: -rows.Length / step.Rate);
        for (var i = layers.Length - 1; i > 0; i--)
        {
            PassErrorsBack(weights, i, rows.Length);
        }

        step.PullBack(weights, start);
        for (var i = 0; i < layers.Length; i++)
        {
            AddLayerGradient(i, samples, rows, weights);
        }
    }

    public void Dispose() => release(this);

    private float LossOf(int row) => (float)(PortableMath.Log(Elementwise.Sum(Odds(row))) + margins[row]);

    private Span<float> ErrorsOf(int layer) => (layer == layers.Length - 1 ? outputs[layer] : errors[layer]).Span;

    /// <summary>Turns the last layer's odds into the slope of each row's loss, divided by a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindOutputErrors(SparseSamples samples, ReadOnlySpan<int> rows, float divisor)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            var odds = Odds(i);
            var total = (float)Elementwise.Sum(odds);
            odds[samples.Labels[rows[i]]] -= total;
            var row = outputs[^1].Span.Slice(i * layers[^1].Stride, layers[^1].Stride);
            Elementwise.Scale(row, 1 / (total * divisor));
            row[odds.Length..].Clear();
        }
    }

    /// <summary>Finds the errors of the layer before as W·Eᵀ, with a lane for each row of the batch, so that W serves as it lies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassErrorsBack(ReadOnlySpan<float> weights, int number, int rows)
    {
        var layer = layers[number];
        var lanes = Kernels.Pad(rows);
        var stride = layers[number - 1].Stride;
        byLane ??= Kernels.Allocate(PassRows * layers[1..].Max(each => each.Inputs + each.Outputs));
        var both = byLane.Value.Span[..(lanes * (layer.Outputs + layer.Inputs))];
        both.Clear();
        var later = both[..(lanes * layer.Outputs)];
        var earlier = both[later.Length..];

        Elementwise.Transpose(new(ErrorsOf(number), rows, layer.Outputs, layer.Stride), later, lanes);
        kernels.AddProduct(new(weights[layer.Start..], layer.Inputs, layer.Outputs, layer.Stride), later, lanes, earlier);
        var passed = errors[number - 1].Span[..(rows * stride)];
        Elementwise.Transpose(new(earlier, layer.Inputs, rows, lanes), passed, stride);
        Elementwise.Gate(passed, outputs[number - 1].Span[..passed.Length]);
    }

    /// <summary>Adds the product of a layer's inputs and its errors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLayerGradient(int number, SparseSamples samples, ReadOnlySpan<int> rows, Span<float> sum)
    {
        var layer = layers[number];
        var error = ErrorsOf(number);
        kernels.AddProduct(new MatrixView([1], 1, rows.Length, 0, 0), error, layer.Stride, sum[layer.BiasStart..]);
        if (number == 0)
        {
            kernels.AddTransposedProduct(samples, rows, error, layer.Stride, sum);
            return;
        }

        var input = new MatrixView(outputs[number - 1].Span, rows.Length, layer.Inputs, layers[number - 1].Stride);
        kernels.AddProduct(input.Transposed, error, layer.Stride, sum[layer.Start..]);
    }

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
            rights[i] = margins[i] == 0 && !scores[..label].Contains(highest);
            right += rights[i] ? 1 : 0;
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
        for (var i = layers.Length - 1; i > 0; i--)
        {
            var layer = layers[i];
            var stride = layers[i - 1].Stride;
            AddLayerGradient(i, samples, rows, gradient);
            var earlier = errors[i - 1].Span[..(rows.Length * stride)];
            earlier.Clear();
            kernels.AddProduct(new(ErrorsOf(i), rows.Length, layer.Outputs, layer.Stride), transposes[i]!.Value.Span, stride, earlier);
            Elementwise.Gate(earlier, outputs[i - 1].Span[..earlier.Length]);
        }

        AddLayerGradient(0, samples, rows, gradient);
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
            Elementwise.Transpose(new(weights[layer.Start..], layer.Inputs, layer.Outputs, layer.Stride), transpose, stride);
        }
    }
}
