using System.Numerics;
using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>A rule that moves weights against a gradient. It treats each weight alone, so threads may share a step.</summary>
internal abstract class Optimiser
{
    /// <summary>Call it once before the parts of a step.</summary>
    public virtual void BeginStep()
    {
    }

    /// <summary>
    /// Moves the part of the padded weights that begins at <paramref name="start"/>. The spans hold that part alone.
    /// </summary>
    public abstract void Step(Span<float> weights, Span<float> gradient, int start);

    public abstract void Save(BinaryWriter writer);

    public abstract void Load(BinaryReader reader);

    /// <summary>An average that decays would end among the subnormal numbers, which are slow on many processors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector<float> Flush(Vector<float> value) =>
        Vector.AndNot(value, Vector.LessThan<float>(Vector.Abs(value), new(1e-30f)));
}
