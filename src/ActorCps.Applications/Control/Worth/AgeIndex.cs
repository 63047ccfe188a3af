using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// The <see cref="PricedIndex"/> of the expected flow, where a loop's state is its age h. With g the loop's mean cost a round,
/// <c>I(h) = f(h) + V(h + 1)</c> and <c>V(h) = E min(λw, I(h)) − g</c>, and g is what makes V(1) = 0.
/// </summary>
internal sealed class AgeIndex(WaitingCost cost, PriceLaw law) : PricedIndex(LowestPriceFor(cost, law), PriceStep, Prices)
{
    private const double PriceStep = 1.2;
    private const int Prices = 256;
    private const int MostNewtonSteps = 60;

    /// <summary>A loop is taken to send at this age at the latest. From half of it on, worth grows as h·f(h).</summary>
    private const int OldestAge = 512;

    public double Worth(int age, double w)
    {
        const int Trusted = OldestAge / 2;
        if (age <= Trusted || cost.At(Trusted) == 0)
        {
            return WorthAt(Math.Min(age, Trusted), w);
        }

        return Math.Min(1e250, WorthAt(Trusted, w) / cost.At(Trusted) * cost.At(age) * age / Trusted);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override double[] Solve(double price)
    {
        // From this age on the loop sends on any channel.
        var last = 1;
        while (last < OldestAge && cost.At(last) < price * (law.Highest + law.Mean))
        {
            last++;
        }

        // V(1) falls with g and is concave in it. So Newton's method, from the cost of sending every round, comes down steadily.
        var waiting = new double[OldestAge + 2];
        var meanCost = price * law.Mean;
        for (var step = 0; step < MostNewtonSteps; step++)
        {
            var (ahead, roundsToSend) = Sweep(price, meanCost, last, waiting);
            if (Math.Abs(ahead) <= 1e-9 * meanCost * roundsToSend)
            {
                break;
            }

            meanCost += ahead / roundsToSend;
        }

        for (var age = last + 1; age < waiting.Length; age++)
        {
            waiting[age] = cost.At(age) + (price * law.Mean) - meanCost;
        }

        return waiting;
    }

    private static double LowestPriceFor(WaitingCost cost, PriceLaw law)
    {
        var first = Enumerable.Range(1, OldestAge).Select(cost.At).FirstOrDefault(value => value > 0, 1);
        return first / law.Highest / 2;
    }

    /// <summary>Fills in I from the last age down. Returns V(1), and the mean rounds until the loop sends, which is its slope.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Ahead, double RoundsToSend) Sweep(double price, double meanCost, int last, double[] waiting)
    {
        var ahead = (price * law.Mean) - meanCost;
        var rounds = 1.0;
        for (var age = last; age >= 1; age--)
        {
            waiting[age] = cost.At(age) + ahead;
            var (chosen, chanceOfWaiting) = law.Choose(price, waiting[age]);
            ahead = chosen - meanCost;
            rounds = 1 + (chanceOfWaiting * rounds);
        }

        return (ahead, rounds);
    }
}
