using MathNet.Numerics.LinearAlgebra;

namespace ActorCps.Applications;

/// <summary>
/// A plant <c>x' = Ax + Bu + w</c>, a sensor that reads <c>y = Cx + v</c>, and a cost <c>xᵀQx + uᵀRu</c> a round. W and V are the
/// covariances of w and v.
/// </summary>
internal sealed record PlantModel(
    Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double> Q, Matrix<double> R, Matrix<double> W, Matrix<double> V)
{
    /// <summary>The most states, inputs or outputs. A round's vectors live on the stack.</summary>
    public const int MostOrder = 200;

    /// <summary>x' = a·x + u + w with unit noise, read exactly, at a cost of x² + u².</summary>
    public static PlantModel Scalar(double a)
    {
        var one = Matrices.Identity(1);
        return new(Matrices.Diagonal(a), one, one, one, one, one, Matrices.Diagonal(0));
    }

    /// <summary>What is wrong with a matrix's shape or kind, in a sentence; null if nothing is.</summary>
    public string? FindProblem()
    {
        var states = A.RowCount;
        (string Name, Matrix<double> Matrix, int Rows, int Columns, string Why)[] shapes =
        [
            ("A", A, states, states, "square"),
            ("B", B, states, B.ColumnCount, "a row for each of A's"),
            ("C", C, C.RowCount, states, "a column for each of A's"),
            ("Q", Q, states, states, "as A is"),
            ("R", R, B.ColumnCount, B.ColumnCount, "a row and a column for each column of B"),
            ("W", W, states, states, "as A is"),
            ("V", V, C.RowCount, C.RowCount, "a row and a column for each row of C"),
        ];
        foreach (var (name, matrix, rows, columns, why) in shapes)
        {
            if (matrix.RowCount != rows || matrix.ColumnCount != columns)
            {
                return $"{name} is {matrix.RowCount} × {matrix.ColumnCount}, and must be {rows} × {columns}: {why}.";
            }
        }

        foreach (var (name, matrix, _, _, _) in shapes[3..])
        {
            if ((matrix - matrix.Transpose()).Size() > 1e-9 * matrix.Size())
            {
                return $"{name} must be symmetric.";
            }

            if (matrix.Symmetric().Root() is null)
            {
                return $"{name} has a negative eigenvalue, and must be positive semidefinite.";
            }
        }

        return R.IsDefinite() ? null : "R must be positive definite, so that no input is free.";
    }
}
