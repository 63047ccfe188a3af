using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ActorCps.Applications.Tests;

public sealed class LocalLassoTests
{
    private const double Tolerance = 5e-5;

    [Fact]
    public void A_step_of_any_shape_is_within_its_tolerance_of_the_exact_one() => Seeded.Check(40, random =>
    {
        var (data, centre) = Draw(random, random.Next(1, 37), random.Next(1, 25));
        AssertSolved(data, centre, sparsity: random.Next(3) * 0.2f, penalty: 0.1f + (random.Next(3) * 2));
    });

    [LongFact]
    public void A_step_of_the_papers_size_is_within_its_tolerance_of_the_exact_one()
    {
        var (data, centre) = Draw(new Random(1), 100, 30);
        AssertSolved(data, centre, sparsity: 0.1f, penalty: 0.1f);
    }

    [Fact]
    public void Every_vector_width_gives_the_same_bits() => Seeded.Check(20, random =>
    {
        var (data, centre) = Draw(random, random.Next(1, 40), random.Next(1, 25));
        var lasso = new LocalLasso(data, 0.1f, 0.3f, Tolerance);
        byte[] Solve<TVector, TLanes>()
            where TVector : unmanaged
            where TLanes : ILanes<TVector>
        {
            var (dual, theta) = (new float[lasso.Plan.Y.Length], new float[centre.Length]);
            LassoKernel<TVector, TLanes>.Solve(lasso.Plan, centre, dual, theta);
            var misfit = LassoKernel<TVector, TLanes>.Misfit(lasso.Plan, theta);
            return [.. MemoryMarshal.AsBytes<float>([.. theta, .. dual]), .. BitConverter.GetBytes(misfit)];
        }

        Assert.Equal(Solve<Vector128<float>, Lanes128>(), Solve<Vector256<float>, Lanes256>());
        Assert.Equal(Solve<Vector128<float>, Lanes128>(), Solve<Vector512<float>, Lanes512>());
    });

    [Fact]
    public void The_cost_is_that_of_the_samples_before_they_were_rotated() => Seeded.Check(20, random =>
    {
        var (data, theta) = Draw(random, random.Next(1, 40), random.Next(1, 25));
        Assert.Equal(1, new LocalLasso(data, 0.5f, 1, Tolerance).Cost(theta) / PlainLasso.Cost(data, 0.5, theta), 1e-5);
    });

    private static void AssertSolved(Observations data, float[] centre, float sparsity, float penalty)
    {
        var theta = new float[centre.Length];
        new LocalLasso(data, sparsity, penalty, Tolerance).Solve(centre, new float[data.Y.Length], theta);

        // By strong convexity, a change G in Y moves the minimiser by at most ‖G‖ / 2√ρ.
        var bound = Tolerance * PlainLasso.Norm(data.Y.Select(y => (double)y)) / (2 * Math.Sqrt(penalty));
        Assert.InRange(PlainLasso.Distance(theta, PlainLasso.Solve(data, sparsity, penalty, centre)), 0, bound);
    }

    private static (Observations Data, float[] Centre) Draw(Random random, int size, int samples)
    {
        float[] Values(int count, double scale) =>
            [.. Enumerable.Range(0, count).Select(_ => (float)(scale * ((2 * random.NextDouble()) - 1)))];
        return (new(size, samples, Values(size * samples, 1.7), Values(size * samples, 12)), Values(size * size, 2));
    }
}
