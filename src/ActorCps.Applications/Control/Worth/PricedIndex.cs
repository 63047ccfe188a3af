using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// What waiting would cost a loop from now on. Let the loop pay a price λ for each unit of w that it uses, and choose alone. Going
/// without a reading in state s then costs it I(λ, s) more than sending one for free, now and later, so it sends if λ·w ≤ I. The
/// price at which it is indifferent ranks loops as the Whittle index does, and knows that a better channel may come.
/// </summary>
/// <param name="lowestPrice">The first of the prices at which I is worked out, each as it is first needed.</param>
/// <param name="priceStep">The factor from one to the next.</param>
/// <param name="count">How many there are.</param>
internal abstract class PricedIndex(double lowestPrice, double priceStep, int count)
{
    private readonly double[] prices = PricesFrom(lowestPrice, priceStep, count);
    private readonly double[]?[] rows = new double[count][];

    /// <summary>I at the price of indifference, so that this over w is that price.</summary>
    /// <param name="state">A place in the rows; between two entries, I lies on a straight line.</param>
    /// <param name="w">What a grant takes now.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected double WorthAt(double state, double w)
    {
        var (low, high) = (0, prices.Length - 1);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            if (Waiting(middle, state) >= prices[middle] * w)
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        var atLow = Waiting(low, state);
        var atHigh = Waiting(high, state);
        var gain = atLow - (prices[low] * w);
        var loss = (prices[high] * w) - atHigh;
        if (gain <= 0)
        {
            return Math.Max(0, atLow);
        }

        return loss <= 0 ? atHigh : atLow + ((atHigh - atLow) * gain / (gain + loss));
    }

    /// <summary>I for each state, and once more after the last.</summary>
    protected abstract double[] Solve(double price);

    private static double[] PricesFrom(double lowest, double step, int count)
    {
        var prices = new double[count];
        for (var i = 0; i < count; i++)
        {
            prices[i] = i == 0 ? lowest : prices[i - 1] * step;
        }

        return prices;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Waiting(int price, double state)
    {
        var row = rows[price] ??= Solve(prices[price]);
        var below = (int)state;
        return row[below] + ((state - below) * (row[below + 1] - row[below]));
    }
}
