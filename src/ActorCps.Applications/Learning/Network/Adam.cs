using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// Adam (Kingma and Ba 2015): m ← β₁·m + (1 − β₁)·g, v ← β₂·v + (1 − β₂)·g², and w ← w − η·m̂ / (√v̂ + ε), where the hats
/// divide by 1 − βᵗ at step t. β₂ = 0.999 and ε = 1e-8.
/// </summary>
internal sealed class Adam(int paddedLength, float rate, float beta1) : Optimiser
{
    private const float Beta2 = 0.999f;
    private const float Epsilon = 1e-8f;

    private readonly Memory<float> mean = Kernels.Allocate(paddedLength);
    private readonly Memory<float> square = Kernels.Allocate(paddedLength);
    private double beta1Power = 1;
    private double beta2Power = 1;

    public override void BeginStep() => (beta1Power, beta2Power) = (beta1Power * beta1, beta2Power * Beta2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Step(Span<float> weights, Span<float> gradient, int start)
    {
        var w = Elementwise.Vectors(weights);
        var g = Elementwise.Vectors(gradient);
        var m = Elementwise.Vectors(mean.Span[start..]);
        var v = Elementwise.Vectors(square.Span[start..]);
        var length = (float)(rate / (1 - beta1Power));
        var unbias = (float)(1 / (1 - beta2Power));
        for (var i = 0; i < w.Length; i++)
        {
            // The square of a corrupt gradient can overflow, and infinity would never decay.
            m[i] = Flush((m[i] * beta1) + (g[i] * (1 - beta1)));
            v[i] = Flush(Vector.Min((v[i] * Beta2) + (g[i] * g[i] * (1 - Beta2)), new(float.MaxValue)));
            w[i] -= m[i] / (Vector.SquareRoot(v[i] * unbias) + new Vector<float>(Epsilon)) * length;
        }
    }

    public override void Save(BinaryWriter writer)
    {
        writer.WriteArray<float>(mean.Span);
        writer.WriteArray<float>(square.Span);
        writer.Write(beta1Power);
        writer.Write(beta2Power);
    }

    public override void Load(BinaryReader reader)
    {
        reader.ReadInto(mean.Span);
        reader.ReadInto(square.Span);
        beta1Power = reader.ReadDouble();
        beta2Power = reader.ReadDouble();
    }
}
