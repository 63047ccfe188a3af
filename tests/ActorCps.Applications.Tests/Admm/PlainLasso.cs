namespace ActorCps.Applications.Tests;

/// <summary>The independent truth for ADMM: the lasso by coordinate descent on the primal, in float64.</summary>
internal static class PlainLasso
{
    /// <summary>The minimiser of ½‖Y − θX‖² + α‖θ‖₁ + (ρ/2)‖θ − centre‖², column by column.</summary>
    public static double[] Solve(Observations data, double sparsity, double penalty = 0, float[]? centre = null)
    {
        var (size, theta) = (data.Size, new double[data.Size * data.Size]);
        var inputs = Enumerable.Range(0, size).Select(i => Across(data.X, i, size)).ToArray();
        for (var row = 0; row < size; row++)
        {
            var residual = Across(data.Y, row, size);
            for (var moved = 1.0; moved > 1e-10;)
            {
                moved = 0;
                for (var i = 0; i < size; i++)
                {
                    var (x, at) = (inputs[i], (i * size) + row);
                    var (energy, pull) = (0.0, penalty * (centre?[at] ?? 0));
                    for (var k = 0; k < x.Length; k++)
                    {
                        (energy, pull) = (energy + (x[k] * x[k]), pull + (x[k] * (residual[k] + (x[k] * theta[at]))));
                    }

                    var change = (Math.CopySign(Math.Max(0, Math.Abs(pull) - sparsity), pull) / (energy + penalty)) - theta[at];
                    for (var k = 0; k < x.Length; k++)
                    {
                        residual[k] -= change * x[k];
                    }

                    (theta[at], moved) = (theta[at] + change, Math.Max(moved, Math.Abs(change)));
                }
            }
        }

        return theta;
    }

    /// <summary>½‖Y − θX‖² + α‖θ‖₁.</summary>
    public static double Cost(Observations data, double sparsity, float[] theta)
    {
        var size = data.Size;
        double Predicted(int at) =>
            Enumerable.Range(0, size).Sum(i => (double)theta[(i * size) + (at % size)] * data.X[(at / size * size) + i]);
        return (data.Y.Select((y, at) => Math.Pow(y - Predicted(at), 2)).Sum() / 2) + (sparsity * theta.Sum(value =>
            (double)Math.Abs(value)));
    }

    public static double Norm(IEnumerable<double> values) => Math.Sqrt(values.Sum(value => value * value));

    public static double Distance(float[] a, IEnumerable<double> b) => Norm(a.Zip(b, (x, y) => x - y));

    private static double[] Across(float[] samples, int entry, int size) =>
        [.. Enumerable.Range(0, samples.Length / size).Select(k => (double)samples[(k * size) + entry])];
}
