namespace ActorCps.Applications;

/// <summary>
/// Solves min Σ cᵢxᵢ + P·s subject to Σ xᵢ + s = T and 0 ≤ xᵢ ≤ aᵢ: buy from the cheapest device up, ties to the lower device.
/// c is a price in $/kW, a the kW available, T the target, and s the shortfall, whose price P is at least every c.
/// </summary>
internal sealed class MeritOrder
{
    public MeritOrder(double[] prices, double targetKw, double shortfallPrice)
    {
        Prices = prices;
        TargetKw = targetKw;
        ShortfallPrice = shortfallPrice;
        Cheapest = [.. Enumerable.Range(0, prices.Length)];
        var sorted = (double[])prices.Clone();
        Array.Sort(sorted, Cheapest);
        for (int first = 0, end = 1; end <= sorted.Length; end++)
        {
            if (end == sorted.Length || sorted[end] != sorted[first])
            {
                Cheapest.AsSpan(first..end).Sort();
                first = end;
            }
        }
    }

    /// <summary>By device.</summary>
    public double[] Prices { get; }

    /// <summary>The devices by rising price.</summary>
    public int[] Cheapest { get; }

    public double TargetKw { get; }

    public double ShortfallPrice { get; }

    /// <summary>What to buy, given the kW that each device is taken to have.</summary>
    public Purchase Clear(double[] availableKw)
    {
        var left = TargetKw;
        var sellers = 0;
        var lastKw = 0.0;
        for (; left > 0 && sellers < Cheapest.Length; sellers++)
        {
            lastKw = Math.Min(left, availableKw[Cheapest[sellers]]);
            left -= lastKw;
        }

        return new(sellers, lastKw, left, left > 0 ? ShortfallPrice : sellers > 0 ? Prices[Cheapest[sellers - 1]] : 0);
    }

    /// <param name="Sellers">How many of the cheapest devices sell. All but the last sell all that they have.</param>
    /// <param name="LastKw">What the last of them sells.</param>
    /// <param name="ShortfallKw">What is left of the target.</param>
    /// <param name="MarginalPrice">The price of the dearest kW.</param>
    internal readonly record struct Purchase(int Sellers, double LastKw, double ShortfallKw, double MarginalPrice)
    {
        public double Kw(int rank, double availableKw) => rank == Sellers - 1 ? LastKw : availableKw;
    }
}
