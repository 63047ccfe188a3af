using System.Globalization;
using static ActorCps.Core.Tests.Knapsacks;

namespace ActorCps.Core.Tests;

public class ExactPolicyTests
{
    private static readonly ExactPolicy Exact = new();

    [Theory]
    [InlineData(12, 1)]
    [InlineData(7, 4)]
    public void Both_methods_equal_brute_force(int items, int encodings) => Seeded.Check(400, random =>
    {
        var round = Draw(random, random.Next(items + 1), encodings);
        var optimum = BruteForce(round);
        AssertClose(optimum, Worth(round, Exact.Grant(round)));
        AssertClose(optimum, Worth(round, KnapsackTable.Solve(round)));
    });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_search_equals_the_table_on_hundreds_of_offers(int encodings) => Seeded.Check(150, random =>
    {
        var round = Draw(random, random.Next(20, 300), encodings);
        AssertClose(Worth(round, KnapsackTable.Solve(round)), Worth(round, KnapsackSearch.Solve(new(round), long.MaxValue)!));
    });

    [Fact]
    public void A_huge_budget_needs_no_table() => Seeded.Check(50, random =>
    {
        var round =
            Of(1_000_000_000, Enumerable.Range(0, 14).Select(_ => random.NextInt64(1, 300_000_000)).Select(w => (w + 0.5, w)));
        AssertClose(BruteForce(round), Worth(round, Exact.Grant(round)));
    });

    [Fact]
    public void Of_many_equal_utilities_the_smallest_offers_win()
    {
        var round = Of(100_003, Enumerable.Range(0, 100_000).Select(device => (1.0, 4L + (device % 5))));

        // All 20,000 offers of 4 blocks, and 4,000 of 5 in the 20,003 blocks left.
        Assert.Equal(24_000, Worth(round, Exact.Grant(round)));
    }

    [Fact]
    public void Even_sizes_leave_one_block_of_an_odd_budget_idle()
    {
        var round = Of(
            999_999_999, Enumerable.Range(0, 3_000).Select(device => 2_000L * (1 + (device % 1_000))).Select(w => ((double)w, w)));
        Assert.Equal(999_998_000, Worth(round, Exact.Grant(round)));
    }

    [Fact]
    public void A_round_that_defeats_the_bounds_falls_back_on_the_table()
    {
        // Multiples of 3 and a single 1 cannot fill a budget of 2 modulo 3, and no bound shows it.
        var round = Of(3_002, Enumerable.Range(0, 600).Select(device => device == 0 ? 1 : 3L * (1 + (device % 90)))
            .Select(w => ((double)w, w)));
        Assert.Null(KnapsackSearch.Solve(new(round), steps: 100_000));
        Assert.Equal(3_001, Worth(round, Exact.Grant(round)));
    }

    [Fact]
    public void A_round_past_both_methods_is_refused()
    {
        var random = new Random(1);
        var sizes = Enumerable.Range(0, 200).Select(device => device == 0 ? 1 : 3 * random.NextInt64(1, 10_000_000));
        var failure = Assert.Throws<RunFailedException>(() => Exact.Grant(Of(999_999_998, sizes.Select(w => ((double)w, w)))));
        Assert.Contains("hybrid", failure.Message, StringComparison.Ordinal);
    }

    [DataTheory("knapsack")]
    [InlineData(1)]
    [InlineData(Math.PI / 1000)]
    public void It_finds_the_published_optima(double scale)
    {
        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        var instances = File.ReadLines(RealData.PathOf("knapsack/optima.csv")).Skip(1).Select(line => line.Split(',')).ToArray();
        Assert.Equal(19, instances.Length);
        Assert.All(instances, instance =>
        {
            var rows = File.ReadLines(RealData.PathOf("knapsack/" + instance[0])).Skip(1).Take((int)Number(instance[1]))
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Number).ToArray()).ToArray();
            var unit = rows.All(row => double.IsInteger(row[1])) ? 1 : 1e6;
            var round = Of((int)(Number(instance[2]) * unit), rows.Select(row => (row[0] * scale, (long)Math.Round(row[1] * unit))));
            Assert.Equal(Number(instance[3]), Worth(round, Exact.Grant(round)) / scale, 1e-4);
        });
    }
}
