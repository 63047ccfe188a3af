using MathNet.Numerics.Distributions;

namespace ActorCps.Core.Tests;

public sealed class RandomSourceTests
{
    private const int Draws = 100_000;

    private static readonly RandomSource Source = new RandomSource(1).For("test");

    [Fact]
    public void A_stream_gives_the_published_outputs_of_SplitMix64()
    {
        var stream = new RandomStream(1234567);
        ulong[] published = [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431, 16408922859458223821];
        Assert.Equal(published, published.Select(_ => stream.NextBits()));
    }

    [Fact]
    public void Draws_follow_their_laws()
    {
        var stream = Source.At(0, 0);
        Fit.Follows(Many(_ => stream.Uniform(-1, 3)), x => (x + 1) / 4);
        Fit.Follows(Many(_ => stream.Exponential()), x => Exponential.CDF(1, x));
        Fit.Follows(Many(_ => stream.Normal()), x => Normal.CDF(0, 1, x));
        AssertEven(Many(_ => stream.Next(7)), 7);
    }

    [Theory]
    [InlineData("device")]
    [InlineData("round")]
    [InlineData("seed")]
    [InlineData("purpose")]
    public void Neighbouring_addresses_are_independent(string part)
    {
        int First(int n) => (part switch
        {
            "device" => Source.At(n, 1),
            "round" => Source.At(1, n),
            "seed" => new RandomSource(n).At(0, 0),
            _ => Source.For($"{n}").At(0, 0),
        }).Next(16);
        AssertEven(Many(n => (16 * First(2 * n)) + First((2 * n) + 1)), 256);
    }

    [Fact]
    public void No_two_addresses_share_a_draw()
    {
        var draws = Many(n => Source.At(n % 300, n / 300)).SelectMany(stream => new[] { stream.NextBits(), stream.NextBits() });
        Assert.Equal(2 * Draws, draws.Distinct().Count());
    }

    [Fact]
    public void A_shuffle_makes_every_order_equally_likely() => AssertEven(
        Many(n =>
        {
            char[] letters = ['a', 'b', 'c', 'd'];
            Source.At(n, 0).Shuffle<char>(letters);
            return new string(letters);
        }),
        24);

    private static T[] Many<T>(Func<int, T> draw) => [.. Enumerable.Range(0, Draws).Select(draw)];

    /// <summary>Pearson's test, on both sides: counts that are too even are no more random than uneven ones.</summary>
    private static void AssertEven<T>(T[] draws, int kinds)
        where T : notnull
    {
        var (counts, expected) = (draws.CountBy(draw => draw).ToArray(), (double)draws.Length / kinds);
        Assert.Equal(kinds, counts.Length);
        Assert.InRange(ChiSquared.CDF(kinds - 1, counts.Sum(count => Math.Pow(count.Value - expected, 2) / expected)), 1e-4, 1 - 1e-4);
    }
}
