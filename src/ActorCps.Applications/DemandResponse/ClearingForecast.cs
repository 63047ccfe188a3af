using System.Runtime.CompilerServices;

namespace ActorCps.Applications;

/// <summary>
/// Values readings at the price that will clear once they are in, not at the price before. At a price λ, a device of price c
/// and mean extra load e is worth <c>(λ − c)·e</c>. Bisection finds the λ at which the devices cheaper than λ, with the
/// readings that the budget then buys, are expected to meet the target.
/// </summary>
/// <param name="market">The prices.</param>
/// <param name="floors">What each device counts for without a reading.</param>
/// <param name="meanExtraKw">What a reading of each is expected to add. The caller may change it between rounds.</param>
/// <param name="plannedKw">The load to plan for.</param>
internal sealed class ClearingForecast(MeritOrder market, double[] floors, double[] meanExtraKw, double plannedKw)
{
    private const double Precision = 0.01;
    private const int MostHalvings = 40;

    private readonly double priceWithoutReadings = market.Clear(floors).MarginalPrice;
    private readonly PricedOffer[] candidates = new PricedOffer[floors.Length];
    private readonly double[] ratios = new double[floors.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Value(SchedulingRound round)
    {
        var price = ClearingPrice(round);

        // The price that clears is a sum of k random loads away from the forecast, so about 1/√k of it. Rounding the
        // corner of max(0, λ − c) by that much spends spare blocks on the devices that are next in line.
        var spread = price * price / Math.Max(1, Below(price).Devices);
        var offers = round.OfferSpan;
        var values = new double[offers.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var margin = price - market.Prices[offers[i].Device];
            values[i] = meanExtraKw[offers[i].Device] * Math.Max(0, margin + Math.Sqrt((margin * margin) + spread)) / 2;
        }

        return values;
    }

    private double ClearingPrice(SchedulingRound round)
    {
        var (low, high) = (0.0, priceWithoutReadings);
        for (var halving = 0; halving < MostHalvings && high - low > Precision * high; halving++)
        {
            var price = (low + high) / 2;
            (low, high) = Below(price).FloorKw + ExtraKwBought(round, price) >= plannedKw ? (low, price) : (price, high);
        }

        return high;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double ExtraKwBought(SchedulingRound round, double price)
    {
        var count = 0;
        foreach (ref readonly var offer in round.OfferSpan)
        {
            if (price - market.Prices[offer.Device] is > 0 and var margin)
            {
                candidates[count] = offer;
                ratios[count] = margin * meanExtraKw[offer.Device] / offer.Blocks;
                count++;
            }
        }

        var trial = round.WithOffers(new ArraySegment<PricedOffer>(candidates, 0, count));
        var kw = 0.0;
        foreach (var position in trial.GrantByScores(ratios))
        {
            kw += meanExtraKw[candidates[position].Device];
        }

        return kw;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Devices, double FloorKw) Below(double price)
    {
        var count = 0;
        var kw = 0.0;
        for (; count < floors.Length && market.Prices[market.Cheapest[count]] < price; count++)
        {
            kw += floors[market.Cheapest[count]];
        }

        return (count, kw);
    }
}
