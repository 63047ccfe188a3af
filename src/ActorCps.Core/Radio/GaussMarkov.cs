namespace ActorCps;

/// <summary>
/// For each device, two independent standard normal processes with correlation c^k between rounds k apart: the law of
/// x(t + 1) = c·x(t) + √(1 − c²)·n. That recursion would need every earlier round. Here rounds so far apart that their
/// correlation is under 1e-6 are drawn independently, and the span between them is halved, drawing each midpoint given
/// its two ends, until the round is reached. So any round costs a number of draws that is logarithmic in 1/(1 − c).
/// </summary>
internal sealed class GaussMarkov
{
    private const double Negligible = 1e-6;

    /// <summary>One span of 2²⁴ rounds covers the longest run.</summary>
    private const int MostLevels = 24;

    private readonly RandomSource random;

    /// <summary>The <see cref="Halving"/> for a midpoint 2^level rounds from both ends.</summary>
    private readonly (double Weight, double Deviation)[] levels;
    private readonly double acrossSpan;

    public GaussMarkov(RandomSource random, double correlation)
    {
        List<(double, double)> halvings = [];
        var c = correlation;
        for (; c >= Negligible && halvings.Count < MostLevels; c *= c)
        {
            halvings.Add(Halving(c));
        }

        this.random = random;
        levels = [.. halvings];
        acrossSpan = c < Negligible ? 0 : c;
    }

    /// <summary>For a midpoint whose correlation with both ends is c: the weight of each end, and the deviation that is left.</summary>
    public static (double Weight, double Deviation) Halving(double c) => (c / (1 + (c * c)), Math.Sqrt((1 - (c * c)) / (1 + (c * c))));

    public (double X, double Y) At(int device, int round)
    {
        var start = round >> levels.Length << levels.Length;
        var left = Draw(device, start, default, 1);
        if (start == round)
        {
            return left;
        }

        var right = Draw(
            device, start + (1 << levels.Length), (acrossSpan * left.X, acrossSpan * left.Y), Math.Sqrt(1 - (acrossSpan * acrossSpan)));
        for (var level = levels.Length - 1; start != round; level--)
        {
            var middle = start + (1 << level);
            var (weight, deviation) = levels[level];
            var value = Draw(device, middle, (weight * (left.X + right.X), weight * (left.Y + right.Y)), deviation);
            (start, left, right) = round >= middle ? (middle, value, right) : (start, left, value);
        }

        return left;
    }

    private (double X, double Y) Draw(int device, int round, (double X, double Y) mean, double deviation)
    {
        var stream = random.At(device, round);
        var radius = deviation * Math.Sqrt(2 * stream.Exponential());
        var (sin, cos) = PortableMath.SinCosTurns(stream.NextDouble());
        return (mean.X + (radius * cos), mean.Y + (radius * sin));
    }
}
