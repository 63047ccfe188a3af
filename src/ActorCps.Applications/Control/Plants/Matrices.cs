using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>What the design of a loop needs beyond MathNet's own operations. All use plain arithmetic, so the bits are portable.</summary>
internal static class Matrices
{
    /// <summary>An entry that is this small beside its matrix is rounding.</summary>
    private const double Negligible = 1e-12;

    public static Matrix<double> Identity(int order) => Matrix<double>.Build.DenseIdentity(order);

    public static Matrix<double> Diagonal(params double[] entries) => Matrix<double>.Build.DenseOfDiagonalArray(entries);

    /// <summary>The largest magnitude of an entry; NaN if one is that.</summary>
    public static double Size(this Matrix<double> matrix) =>
        matrix.Enumerate().Aggregate(0.0, (most, entry) => Math.Max(most, Math.Abs(entry)));

    public static Matrix<double> Symmetric(this Matrix<double> matrix) => (matrix + matrix.Transpose()) / 2;

    /// <summary>True if its powers die away, which is so if every eigenvalue lies inside the unit circle.</summary>
    public static bool IsStable(this Matrix<double> matrix)
    {
        const int Squarings = 40;
        for (var squaring = 0; squaring < Squarings && matrix.Size() >= Negligible; squaring++)
        {
            matrix *= matrix;
        }

        return matrix.Size() < Negligible;
    }

    /// <summary>A lower triangular F with F·Fᵀ equal to a symmetric matrix, which may be singular; null if that is indefinite.</summary>
    public static Matrix<double>? Root(this Matrix<double> matrix)
    {
        var root = Matrix<double>.Build.Dense(matrix.RowCount, matrix.RowCount);
        for (var column = 0; column < matrix.RowCount; column++)
        {
            var rest = matrix.Column(column) - (root * root.Row(column));
            for (var row = column; row < matrix.RowCount && rest[column] > Negligible * matrix[column, column]; row++)
            {
                root[row, column] = rest[row] / Math.Sqrt(rest[column]);
            }
        }

        // A matrix that was typed with four digits may be indefinite by that much. Each entry is judged by its own states' scales.
        const double Rounding = 1e-3;
        var scales = matrix.Diagonal().Map(Math.Sqrt);
        var allowed = Rounding * scales.OuterProduct(scales);
        var errors = (root.TransposeAndMultiply(root) - matrix).Map(Math.Abs);
        return (allowed - errors).ForAll(room => room >= 0) ? root : null;
    }

    public static bool IsDefinite(this Matrix<double> matrix) => matrix.Root()?.Diagonal().All(entry => entry > 0) == true;

    /// <summary>e to the power of a matrix: its series at a fraction of it, squared back up.</summary>
    public static Matrix<double> Exponential(this Matrix<double> matrix)
    {
        const int Terms = 16;
        var squarings = Math.Max(0, Math.ILogB(matrix.InfinityNorm() + 0.25) + 2);
        var small = matrix * Math.ScaleB(1, -squarings);
        var sum = Identity(matrix.RowCount);
        for (var term = Terms; term > 0; term--)
        {
            sum = Identity(matrix.RowCount) + (small * sum / term);
        }

        for (var squaring = 0; squaring < squarings; squaring++)
        {
            sum *= sum;
        }

        return sum;
    }
}
