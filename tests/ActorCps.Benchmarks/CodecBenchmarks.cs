using ActorCps.Applications;
using BenchmarkDotNet.Attributes;

namespace ActorCps.Benchmarks;

/// <summary>Each codec on as many values as the learning presets' gradient has.</summary>
public class CodecBenchmarks
{
    private readonly float[] values = new float[50_890];
    private readonly float[] decoded = new float[50_890];
    private RandomStream random = new RandomSource(1).At(0, 0);
    private VectorCodec codec = null!;
    private byte[] payload = [];

    [Params("float16", "int8", "int4", "top-k")]
    public string Codec { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        foreach (ref var value in values.AsSpan())
        {
            value = (float)(random.Normal() * random.Normal());
        }

        codec = VectorCodec.All.Single(known => known.Name == Codec);
        payload = codec.Encode(values, ref random);
    }

    [Benchmark]
    public void Encode() => codec.Encode(values, payload, ref random);

    [Benchmark]
    public void Decode() => codec.Decode(payload, decoded);

    [Benchmark]
    public double SquaredError() => codec.SquaredError(values);
}
