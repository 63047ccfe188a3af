using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>Gradient descent with momentum μ and rate η: v ← μ·v + g, then w ← w − η·v.</summary>
internal sealed class Momentum(int paddedLength, float rate, float momentum) : Optimiser
{
    private readonly Memory<float> velocity = Kernels.Allocate(paddedLength);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(Span<float> weights, Span<float> gradient, int start)
    {
        var w = Elementwise.Vectors(weights);
        var g = Elementwise.Vectors(gradient);
        var v = Elementwise.Vectors(velocity.Span[start..]);
        for (var i = 0; i < w.Length; i++)
        {
            v[i] = Flush((v[i] * momentum) + g[i]);
            w[i] -= v[i] * rate;
        }
    }

    public override void Save(BinaryWriter writer) => writer.WriteArray<float>(velocity.Span);

    public override void Load(BinaryReader reader) => reader.ReadInto(velocity.Span);
}
