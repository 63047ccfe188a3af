using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The shape of a fully connected network with rectified hidden units and a softmax output. A layer is a matrix with a
/// row for each input, and a last row of biases. In memory and in saved state its rows are padded with zeros, which training keeps
/// at zero; on the air they are not, and that form is called flat.
/// </summary>
internal sealed class Network
{
    private readonly Stack<Workspace> idle = [];

    /// <param name="sizes">The features, the units of each hidden layer, and the classes.</param>
    public Network(IReadOnlyList<int> sizes)
    {
        Layers = new Layer[sizes.Count - 1];
        for (var i = 0; i < Layers.Length; i++)
        {
            Layers[i] = new(sizes[i], sizes[i + 1], PaddedLength);
            PaddedLength += (sizes[i] + 1) * Layers[i].Stride;
            Length += (sizes[i] + 1) * sizes[i + 1];
        }
    }

    public Kernels Kernels { get; init; } = Kernels.Fastest;

    public Layer[] Layers { get; }

    /// <summary>How many weights and biases there are.</summary>
    public int Length { get; }

    public int PaddedLength { get; }

    public Memory<float> Allocate() => Kernels.Allocate(PaddedLength);

    /// <summary>He et al. (2015): weights are normal with variance 2 / inputs, and biases are 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Memory<float> Initialise(RandomSource random)
    {
        var weights = Allocate();
        for (var i = 0; i < Layers.Length; i++)
        {
            var layer = Layers[i];
            var stream = random.At(i, 0);
            for (var input = 0; input < layer.Inputs; input++)
            {
                foreach (ref var weight in weights.Span.Slice(layer.Start + (input * layer.Stride), layer.Outputs))
                {
                    weight = (float)(stream.Normal() * Math.Sqrt(2.0 / layer.Inputs));
                }
            }
        }

        return weights;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flatten(ReadOnlySpan<float> padded, Span<float> flat)
    {
        foreach (var layer in Layers)
        {
            for (var row = 0; row <= layer.Inputs; row++, flat = flat[layer.Outputs..])
            {
                padded.Slice(layer.Start + (row * layer.Stride), layer.Outputs).CopyTo(flat);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Unflatten(ReadOnlySpan<float> flat, Span<float> padded)
    {
        foreach (var layer in Layers)
        {
            for (var row = 0; row <= layer.Inputs; row++, flat = flat[layer.Outputs..])
            {
                flat[..layer.Outputs].CopyTo(padded[(layer.Start + (row * layer.Stride))..]);
            }
        }
    }

    /// <summary>Lends scratch memory until it is disposed. A thousand devices then need only as much as run at one time.</summary>
    public Workspace Rent()
    {
        lock (idle)
        {
            return idle.TryPop(out var workspace) ? workspace : new Workspace(this, Return);
        }
    }

    private void Return(Workspace workspace)
    {
        lock (idle)
        {
            idle.Push(workspace);
        }
    }

    /// <summary>One layer, whose rows begin at <paramref name="Start"/> in the padded form.</summary>
    public readonly record struct Layer(int Inputs, int Outputs, int Start)
    {
        public int Stride { get; } = Kernels.Pad(Outputs);

        public int BiasStart => Start + (Inputs * Stride);
    }
}
