using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.Providers.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// One device's step: the θ that minimises ½‖Y − θX‖² + α‖θ‖₁ + (ρ/2)‖θ − V‖², for a centre V. Immutable.
/// <para>
/// X has few columns, so the search is over the dual variable R, which has the shape of Y. Any R gives
/// θ(R) = soft(V + RXᵀ/ρ, α/ρ), and that θ is the exact minimiser for the observations Y − G, where G = Y − θX − R is the
/// dual's gradient. The search ends when ‖G‖ ≤ tolerance·‖Y‖. The dual's curvature is at most I + XᵀX/ρ; the samples are
/// rotated once onto the eigenvectors of XᵀX, which changes no norm and makes that bound a diagonal preconditioner.
/// </para>
/// </summary>
internal sealed class LocalLasso
{
    private readonly float sparsity;

    public LocalLasso(Observations data, float sparsity, float penalty, double tolerance)
    {
        var (vectors, values) = Eigen(data);
        var (x, y) = (new float[data.X.Length], new float[data.Y.Length]);
        Entrywise.AddProduct(vectors, data.X, x, data.Size);
        Entrywise.AddProduct(vectors, data.Y, y, data.Size);
        this.sparsity = sparsity;
        Plan = new LassoPlan(data with { X = x, Y = y }, values, penalty)
        {
            Threshold = sparsity / penalty,
            RowTolerance = (float)(tolerance * tolerance * Magnitudes.Energy(y) / data.Size),
        };
    }

    public LassoPlan Plan { get; }

    /// <summary>
    /// Writes the minimiser. The search starts at <paramref name="dual"/>, which is as long as Y, and leaves its end there.
    /// </summary>
    public void Solve(ReadOnlySpan<float> centre, Span<float> dual, Span<float> theta)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            LassoKernel<Vector512<float>, Lanes512>.Solve(Plan, centre, dual, theta);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            LassoKernel<Vector256<float>, Lanes256>.Solve(Plan, centre, dual, theta);
        }
        else
        {
            LassoKernel<Vector128<float>, Lanes128>.Solve(Plan, centre, dual, theta);
        }
    }

    /// <summary>The device's own cost, ½‖Y − θX‖² + α‖θ‖₁.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(ReadOnlySpan<float> theta)
    {
        var norm = 0.0;
        foreach (var value in theta)
        {
            norm += Math.Abs(value);
        }

        var misfit = Vector512.IsHardwareAccelerated ? LassoKernel<Vector512<float>, Lanes512>.Misfit(Plan, theta)
            : Vector256.IsHardwareAccelerated ? LassoKernel<Vector256<float>, Lanes256>.Misfit(Plan, theta)
            : LassoKernel<Vector128<float>, Lanes128>.Misfit(Plan, theta);
        return (misfit / 2) + (sparsity * norm);
    }

    /// <summary>The eigenvectors of XᵀX, one a row, and their eigenvalues.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (float[] Vectors, double[] Values) Eigen(Observations data)
    {
        var size = data.Size;
        var order = data.Samples;
        var gram = new double[order * order];
        for (var a = 0; a < order; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var sum = 0.0;
                for (var i = 0; i < size; i++)
                {
                    sum += (double)data.X[(a * size) + i] * data.X[(b * size) + i];
                }

                gram[(a * order) + b] = gram[(b * order) + a] = sum;
            }
        }

        // The managed provider by name: a native one, if the host had loaded it, would give other bits.
        var vectors = new double[gram.Length];
        var values = new Complex[order];
        ManagedLinearAlgebraProvider.Instance.EigenDecomp(true, order, gram, vectors, values, new double[gram.Length]);
        return (Array.ConvertAll(vectors, value => (float)value), Array.ConvertAll(values, value => Math.Max(0, value.Real)));
    }
}
