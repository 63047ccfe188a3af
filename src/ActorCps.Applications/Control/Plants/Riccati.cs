using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// The stabilising solution S of <c>S = AᵀSA − AᵀSB(BᵀSB + R)⁻¹BᵀSA + Q</c>, with its gain <c>L = (BᵀSB + R)⁻¹BᵀSA</c>. With Aᵀ, Cᵀ, W
/// and V in their places, S is the covariance of a Kalman filter's prediction.
/// </summary>
internal sealed record Riccati(Matrix<double> Solution, Matrix<double> Gain)
{
    private const double Precision = 1e-14;
    private const int MostDoublings = 50;
    private const int MostSteps = 200;

    /// <summary>What is added to a singular R for a first guess, as a share of the matrix that the gain inverts.</summary>
    private const double Regularisation = 1e-9;

    /// <summary>Null if there is no solution under which A − BL is stable.</summary>
    public static Riccati? Solve(Matrix<double> a, Matrix<double> b, Matrix<double> q, Matrix<double> r)
    {
        if ((r.IsDefinite() ? ByDoubling(a, b, q, r) : WithSingularR(a, b, q, r)) is not { } s)
        {
            return null;
        }

        var gain = GainOf(s, a, b, r);
        return (a - (b * gain)).IsStable() ? new(s, gain) : null;
    }

    /// <summary>The inverse, or the pseudo-inverse where an exact sensor reads what is already known.</summary>
    public static Matrix<double> Invert(Matrix<double> symmetric)
    {
        if (symmetric.Size() == 0)
        {
            return symmetric;
        }

        return symmetric.IsDefinite() ? symmetric.Inverse() : symmetric.PseudoInverse();
    }

    /// <summary>Each state is judged by its own scale, since its unit may make it tiny beside another.</summary>
    private static bool IsNegligible(Matrix<double> change, Matrix<double> s, double precision) =>
        Enumerable.Range(0, s.RowCount).All(i => Math.Abs(change[i, i]) <= precision * s[i, i]);

    private static Matrix<double> GainOf(Matrix<double> s, Matrix<double> a, Matrix<double> b, Matrix<double> r) =>
        Invert((b.TransposeThisAndMultiply(s * b) + r).Symmetric()) * b.TransposeThisAndMultiply(s * a);

    /// <summary>Each step doubles the horizon, so a plant that is sampled finely takes no longer than another.</summary>
    private static Matrix<double>? ByDoubling(Matrix<double> a, Matrix<double> b, Matrix<double> s, Matrix<double> r)
    {
        var reach = b * r.Solve(b.Transpose());
        for (var doubling = 0; doubling < MostDoublings && double.IsFinite(s.Size() + reach.Size() + a.Size()); doubling++)
        {
            var damping = (Matrices.Identity(a.RowCount) + (reach * s)).LU();
            var damped = damping.Solve(a);
            var growth = a.TransposeThisAndMultiply(s * damped).Symmetric();
            reach = (reach + (a * damping.Solve(reach)).TransposeAndMultiply(a)).Symmetric();
            a *= damped;
            s += growth;
            if (double.IsFinite(s.Size()) && IsNegligible(growth, s, Precision))
            {
                return s;
            }
        }

        return null;
    }

    /// <summary>Doubling needs the inverse of R, which a sensor without noise does not have. So it only gives a first guess.</summary>
    private static Matrix<double>? WithSingularR(Matrix<double> a, Matrix<double> b, Matrix<double> q, Matrix<double> r)
    {
        var scale = (b.TransposeThisAndMultiply(q * b) + r).Size();
        var nudge = Matrices.Identity(r.RowCount) * (scale > 0 ? Regularisation * scale : 1);
        if (ByDoubling(a, b, q, r + nudge) is not { } s)
        {
            return null;
        }

        for (var step = 0; step < MostSteps; step++)
        {
            var gain = GainOf(s, a, b, r);
            var closed = a - (b * gain);
            var next = (closed.TransposeThisAndMultiply(s * closed) + gain.TransposeThisAndMultiply(r * gain) + q).Symmetric();
            if (IsNegligible(next - s, next, Precision))
            {
                return next;
            }

            s = next;
        }

        return s;
    }
}
