using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The <see cref="PricedIndex"/> of the reported flow, where a loop's state is s, the root of its <see cref="GapSummary"/> in units
/// of a round's noise. Waiting costs s², and takes it to |a·s + n| for a standard normal n; a reading takes it to |n|. Solved by
/// relative value iteration on a grid that is even near 0, and widens in proportion further out.
/// </summary>
internal sealed class GapIndex : PricedIndex
{
    private const int Points = 96;
    private const double PointsAnOctave = 8;
    private const int NoisePoints = 17;
    private const double NoiseStep = 0.5;
    private const int MostIterations = 400;

    private static readonly double[] Grid = [.. Enumerable.Range(0, Points).Select(StateAt)];

    private readonly double noise;
    private readonly PriceLaw law;

    /// <summary>For each point and each value of n, the place on the grid that it goes to.</summary>
    private readonly double[] moves = new double[Points * NoisePoints];
    private readonly double[] chances = new double[NoisePoints];

    public GapIndex(GapSummary gap, PriceLaw law)
        : base(lowestPrice: 1.0 / 64, priceStep: 2, count: 24)
    {
        this.law = law;
        noise = gap.Noise;
        for (var i = 0; i < NoisePoints; i++)
        {
            var n = (i - (NoisePoints / 2)) * NoiseStep;
            chances[i] = NoiseStep * PortableMath.Exp(-n * n / 2) / Math.Sqrt(Math.Tau);
            for (var point = 0; point < Points; point++)
            {
                moves[(point * NoisePoints) + i] = Math.Min(Points - 1, PlaceOf(Math.Abs((gap.Pole * Grid[point]) + n)));
            }
        }

        var total = chances.Sum();
        chances = Array.ConvertAll(chances, chance => chance / total);
    }

    /// <param name="z">What the sensor has reported.</param>
    /// <param name="w">What a grant takes now.</param>
    public double Worth(double z, double w)
    {
        var place = PlaceOf(Math.Sqrt(z / noise));
        return place < Points - 1 ? noise * WorthAt(place, w) : Math.Min(1e250, z * (WorthAt(Points - 1, w) / (Grid[^1] * Grid[^1])));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double[] Solve(double price)
    {
        var waiting = new double[Points + 1];
        var chosen = new double[Points + 1];
        var ahead = new double[Points];
        var change = double.PositiveInfinity;
        for (var iteration = 0; iteration < MostIterations && change > 1e-4 * price; iteration++)
        {
            for (var point = 0; point < Points; point++)
            {
                waiting[point] = (Grid[point] * Grid[point]) + ahead[point];
                chosen[point] = law.Choose(price, waiting[point]).Cost;
            }

            change = 0;
            var afterReading = Expected(chosen, point: 0);
            for (var point = 0; point < Points; point++)
            {
                var next = Expected(chosen, point) - afterReading;
                change = Math.Max(change, Math.Abs(next - ahead[point]));
                ahead[point] = next;
            }
        }

        return waiting;
    }

    private static double StateAt(int place) => PortableMath.Exp(place / PointsAnOctave * PortableMath.Log(2)) - 1;

    private static double PlaceOf(double state) => PointsAnOctave * PortableMath.Log2(1 + state);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Expected(double[] values, int point)
    {
        var sum = 0.0;
        for (var i = 0; i < NoisePoints; i++)
        {
            var place = moves[(point * NoisePoints) + i];
            var below = (int)place;
            sum += chances[i] * (values[below] + ((place - below) * (values[below + 1] - values[below])));
        }

        return sum;
    }
}
