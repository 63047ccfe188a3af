namespace ActorCps.Applications;

/// <summary>
/// What extra kW from one device would save. They displace the dearest kW now bought, so with p(y) the price of the kW at
/// depth y from the top, x extra kW at price c save <c>S(x) − c·x</c>, where <c>S(x) = ∫₀ˣ p(y) dy</c>, until no dearer kW is left.
/// Prefix sums of S and of its integral give every device's expected saving exactly, without solving again.
/// </summary>
internal sealed class Displacement
{
    private readonly List<double> depths = [];
    private readonly List<(double Price, double Cost, double CostIntegral)> steps = [];
    private (double Kw, double Cost, double CostIntegral) total;

    /// <summary>Δ for each device, in $: the expected fall in cost if it alone were known.</summary>
    public static double[] ExpectedSavings(MeritOrder market, Loads loads, double[] floors)
    {
        var reach = Enumerable.Range(0, floors.Length).Max(device => loads.History(device).Peak - floors[device]);
        var purchase = market.Clear(floors);
        var savings = new double[floors.Length];
        var stack = new Displacement();
        stack.Add(purchase.ShortfallKw, market.ShortfallPrice, reach);

        // From the dearest seller down, so that the stack holds just what each device could displace.
        for (var rank = purchase.Sellers - 1; rank >= 0; rank--)
        {
            var device = market.Cheapest[rank];
            savings[device] = Math.Max(0, loads.ExpectedSaving(device, new Bidder(stack, market.Prices[device])));
            stack.Add(purchase.Kw(rank, floors[device]), market.Prices[device], reach);
        }

        return savings;
    }

    /// <summary>No device has more than <paramref name="reach"/> extra kW, so what lies deeper is never displaced.</summary>
    private void Add(double kw, double price, double reach)
    {
        if (kw > 0 && total.Kw < reach)
        {
            depths.Add(total.Kw);
            steps.Add((price, total.Cost, total.CostIntegral));
            total = Along(steps.Count - 1, total.Kw + kw);
        }
    }

    private (double Kw, double Cost, double CostIntegral) Top(double kw)
    {
        if (kw >= total.Kw)
        {
            return total;
        }

        var step = depths.BinarySearch(kw);
        return Along(step < 0 ? ~step - 1 : step, kw);
    }

    private (double Kw, double Cost, double CostIntegral) Along(int step, double kw)
    {
        var (price, cost, integral) = steps[step];
        var into = kw - depths[step];
        return (kw, cost + (price * into), integral + (into * (cost + (price * into / 2))));
    }

    /// <summary>One device's view of the stack.</summary>
    internal readonly struct Bidder(Displacement stack, double price)
    {
        public double Saving(double extraKw)
        {
            var top = stack.Top(extraKw);
            return top.Cost - (price * top.Kw);
        }

        /// <summary>The mean saving of extra kW that are uniform from 0 to <paramref name="mostKw"/>.</summary>
        public double MeanSavingUpTo(double mostKw)
        {
            var (kw, cost, integral) = stack.Top(mostKw);
            return mostKw > 0 ? (integral - (price * kw * kw / 2) + ((mostKw - kw) * (cost - (price * kw)))) / mostKw : 0;
        }
    }
}
