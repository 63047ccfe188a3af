using static ActorCps.Applications.Tests.LearningKit;

namespace ActorCps.Applications.Tests;

public sealed class KernelTests
{
    private delegate void Product(Kernels kernels, float[] b, int columns, float[] c);

    [Fact]
    public void A_dense_product_matches_float64_with_the_same_bits_at_every_width() => Seeded.Check(60, random =>
    {
        var (rows, inner, step) = (random.Next(1, 30), random.Next(1, 40), random.Next(40, 45));
        var a = Noise(random, rows * step);
        Check(random, rows, inner, (i, k) => a[(i * step) + k], (kernels, b, columns, c) =>
            kernels.AddProduct(new(a, rows, inner, step), b, columns, c));
        Check(random, inner, rows, (i, k) => a[(k * step) + i],
            (kernels, b, columns, c) => kernels.AddProduct(new MatrixView(a, rows, inner, step).Transposed, b, columns, c));
    });

    [Fact]
    public void A_sparse_product_matches_float64_with_the_same_bits_at_every_width() => Seeded.Check(60, random =>
    {
        var features = random.Next(1, 40);
        var (dense, sparse) = RandomSamples(random, 20, features, 2);
        int[] rows = [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => random.Next(20))];
        Check(random, rows.Length, features, (i, k) =>
            dense[rows[i]][k], (kernels, b, columns, c) => kernels.AddProduct(sparse, rows, b, columns, c));
        Check(random, features, rows.Length, (i, k) => dense[rows[k]][i],
            (kernels, b, columns, c) => kernels.AddTransposedProduct(sparse, rows, b, columns, c));
    });

    [Fact]
    public void Many_wide_samples_give_the_bits_of_the_dense_product() => Seeded.Check(20, random =>
    {
        // These go through the features band by band, and through the samples in several passes.
        var features = random.Next(300, 900);
        var (dense, sparse) = RandomSamples(random, 50, features, 2);
        int[] rows = [.. Enumerable.Range(0, random.Next(32, 300)).Select(_ => random.Next(50))];
        float[] chosen = [.. rows.SelectMany(row => dense[row])];
        var columns = Kernels.Pad(random.Next(1, 100));
        var (byFeature, byRow) = (Noise(random, features * columns), Noise(random, rows.Length * columns));
        float[] gathered = [.. byRow], denseGathered = [.. byRow], scattered = [.. byFeature], denseScattered = [.. byFeature];
        var matrix = new MatrixView(chosen, rows.Length, features, features);

        Kernels.Fastest.AddProduct(sparse, rows, byFeature, columns, gathered);
        Kernels.Fastest.AddProduct(matrix, byFeature, columns, denseGathered);
        Kernels.Fastest.AddTransposedProduct(sparse, rows, byRow, columns, scattered);
        Kernels.Fastest.AddProduct(matrix.Transposed, byRow, columns, denseScattered);

        Assert.Equal(denseGathered, gathered);
        Assert.Equal(denseScattered, scattered);
    });

    [Fact]
    public void A_result_that_is_too_short_is_refused_and_not_overrun() =>
        Assert.Throws<ArgumentOutOfRangeException>(
            () => Kernels.Fastest.AddProduct(new(new float[4], 2, 2, 2), new float[32], 16, new float[31]));

    [Fact]
    public void Sparse_samples_keep_exactly_the_bytes_that_are_not_zero() => Seeded.Check(40, random =>
    {
        var row = new byte[random.Next(1, 200)];
        var sparse = new SparseSamples(new(row.Length, 2, Peak: 128)) { Expected = random.Next(80) };
        for (var i = 0; i < 60; i++)
        {
            random.GetItems<byte>([0, 0, 1, 64, 128], row);
            sparse.Add(row, 1);
            var expected = row.Index().Where(pair => pair.Item != 0).Select(
                pair => new SparseSamples.Entry(pair.Item / 128f, (ushort)pair.Index));
            Assert.Equal(expected, sparse[i].ToArray());
        }
    });

    [Fact]
    public void The_exponential_is_within_two_units_in_the_last_place()
    {
        float[] exponents = [.. Enumerable.Range(0, 16_000).Select(i => i * Elementwise.LeastExponent / 16_000)];
        float[] powers = [.. exponents];
        Elementwise.Exp(powers);
        Assert.All(exponents.Zip(powers), pair => Assert.InRange(pair.Second / Math.Exp(pair.First), 1 - 2.4e-7, 1 + 2.4e-7));
    }

    [Fact]
    public void A_parallel_loop_runs_each_job_once_while_several_callers_share_it()
    {
        using var parallel = new ParallelLoop(threads: 4);
        var runs = new int[3, 9];
        Parallel.For(0, 3, caller =>
        {
            for (var loop = 1; loop <= 500; loop++)
            {
                parallel.For(9, job => runs[caller, job]++);
                Assert.All(Enumerable.Range(0, 9), job => Assert.Equal(loop, runs[caller, job]));
            }
        });
    }

    [Fact]
    public void A_job_that_throws_fails_its_caller_and_leaves_the_loop_usable()
    {
        using var parallel = new ParallelLoop(threads: 2);
        Assert.Throws<DivideByZeroException>(() => parallel.For(8, job => _ = 1 / (job - 5)));
        var sum = 0;
        parallel.For(4, job => Interlocked.Add(ref sum, job));
        Assert.Equal(6, sum);
    }

    private static void Check(Random random, int rows, int inner, Func<int, int, float> a, Product product)
    {
        var columns = Kernels.Pad(random.Next(1, 150));
        var (b, start) = (Noise(random, inner * columns), Noise(random, rows * columns));
        var results = Array.ConvertAll([128, 256, 512], width =>
        {
            float[] c = [.. start];
            product(Kernels.OfWidth(width), b, columns, c);
            return c;
        });

        Assert.All(results, c => Assert.True(c.AsSpan().SequenceEqual(results[0])));
        for (var at = 0; at < start.Length; at++)
        {
            var exact =
                start[at] + Enumerable.Range(0, inner).Sum(k => (double)a(at / columns, k) * b[(k * columns) + (at % columns)]);
            Assert.Equal(exact, results[0][at], 2e-5);
        }
    }
}
