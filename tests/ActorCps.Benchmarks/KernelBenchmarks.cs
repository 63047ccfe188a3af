using ActorCps.Applications;
using ActorCps.Data;
using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>One thread on a batch of 512 synthetic digits and the 784-64-10 network, at each vector width.</summary>
public class KernelBenchmarks
{
    private const int Batch = 512, Features = 784, Hidden = 64;

    private readonly SparseSamples samples = SparseSamples.Of(SyntheticDigits.Create(Batch, 1, side: 28).Train);
    private readonly int[] rows = [.. Enumerable.Range(0, Batch)];
    private readonly float[] dense = new float[Batch * Features];
    private readonly float[] losses = new float[Batch];
    private readonly Memory<float> hidden = Kernels.Allocate(Batch * Hidden);
    private Network network = null!;
    private Memory<float> weights;
    private Memory<float> gradient;

    [Params(512, 256, 128)]
    public int Bits { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        network = new Network([Features, Hidden, 10]) { Kernels = Kernels.OfWidth(Bits) };
        (weights, gradient) = (network.Initialise(new RandomSource(1)), network.Allocate());
        foreach (var row in rows)
        {
            foreach (var entry in samples[row])
            {
                dense[(row * Features) + entry.Feature] = entry.Value;
            }
        }
    }

    /// <summary>The first layer if zeros were not skipped: 51.4 million operations.</summary>
    [Benchmark]
    public void DenseProduct() => network.Kernels.AddProduct(new(dense, Batch, Features, Features), weights.Span, Hidden, hidden.Span);

    [Benchmark]
    public void SparseProduct() => network.Kernels.AddProduct(samples, rows, weights.Span, Hidden, hidden.Span);

    [Benchmark]
    public void SparseTransposedProduct() => network.Kernels.AddTransposedProduct(samples, rows, hidden.Span, Hidden, gradient.Span);

    [Benchmark]
    public int Losses()
    {
        using var workspace = network.Rent();
        return workspace.Score(weights.Span, samples, rows, losses);
    }

    [Benchmark]
    public void Gradient()
    {
        using var workspace = network.Rent();
        workspace.Gradient(weights.Span, samples, rows, Batch, gradient.Span);
    }
}
