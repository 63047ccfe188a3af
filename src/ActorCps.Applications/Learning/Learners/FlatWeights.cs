using System.Runtime.InteropServices;

namespace ActorCps.Applications;

/// <summary>The weights of a model whose structure is the user's business, under one of our optimisers.</summary>
internal class FlatWeights(int length, OptimiserChoice choice) : ISharedWeights
{
    private readonly Memory<float> padded = Kernels.Allocate(Kernels.Pad(length));
    private readonly Memory<float> paddedGradient = Kernels.Allocate(Kernels.Pad(length));
    private readonly Optimiser optimiser = choice.Create(Kernels.Pad(length));

    public Span<float> Weights => padded.Span[..length];

    public byte[] ToBytes() => MemoryMarshal.AsBytes(Weights).ToArray();

    public void Step(ReadOnlySpan<float> gradient)
    {
        gradient.CopyTo(paddedGradient.Span);
        optimiser.BeginStep();
        optimiser.Step(padded.Span, paddedGradient.Span, 0);
    }

    public virtual IEnumerable<(string Name, byte[] Content)> Artifacts() => [("weights.float32", ToBytes())];

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray<float>(Weights);
        optimiser.Save(writer);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadInto(Weights);
        optimiser.Load(reader);
    }
}
