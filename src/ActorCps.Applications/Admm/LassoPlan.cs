using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// What <see cref="LassoKernel{T, TLanes}"/> reads of one device. A matrix is stored in tiles of ten rows, column after column within
/// a tile, and padded with zeros: ten sums keep two FMA units busy, and still fit the sixteen registers of AVX2.
/// </summary>
internal sealed class LassoPlan
{
    public const int Tile = 10;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LassoPlan(Observations rotated, double[] eigenvalues, float penalty)
    {
        Size = rotated.Size;
        Samples = rotated.Samples;
        Y = rotated.Y;
        Spread = new float[Padded(Size) * Samples];
        Predict = new float[Padded(Samples) * Size];
        Steps = new float[Samples];
        for (var k = 0; k < Samples; k++)
        {
            Steps[k] = (float)(1 / (1 + (eigenvalues[k] / penalty)));
            for (var i = 0; i < Size; i++)
            {
                Spread[(((i / Tile * Samples) + k) * Tile) + (i % Tile)] = rotated.X[(k * Size) + i] / penalty;
                Predict[(((k / Tile * Size) + i) * Tile) + (k % Tile)] = -rotated.X[(k * Size) + i];
            }
        }
    }

    public int Size { get; }

    public int Samples { get; }

    public float[] Y { get; }

    /// <summary>X/ρ, which takes a row of R to its pull on a row of θ.</summary>
    public float[] Spread { get; }

    /// <summary>−Xᵀ, which takes a row of θ to what it removes from a row of Y.</summary>
    public float[] Predict { get; }

    /// <summary>The step length along each sample: the inverse of the bound on the curvature there.</summary>
    public float[] Steps { get; }

    /// <summary>α/ρ.</summary>
    public required float Threshold { get; init; }

    /// <summary>A row is done when the squared norm of its gradient is no more than this.</summary>
    public required float RowTolerance { get; init; }

    public static int Padded(int count) => (count + Tile - 1) / Tile * Tile;
}
