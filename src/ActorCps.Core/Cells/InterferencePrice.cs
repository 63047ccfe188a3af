using System.Runtime.CompilerServices;

namespace ActorCps;

/// <summary>
/// Makes each cell count its harm to the others. A cell's <b>price</b> is the utility that it would lose to one more watt on each
/// block: the blocks that its grants would then need more, times the worth of its last block. An offer's <b>harm</b> is the sum, over
/// the other cells, of the price times the watts that it would add there.
/// </summary>
internal static class InterferencePrice
{
    /// <summary>The last block's worth is the mean over this share of the budget, so that no single offer sets it.</summary>
    private const double LastShare = 0.1;

    private const double Ln2 = 0.6931471805599453;

    /// <summary>The harm of one block of each slot's device.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] HarmsPerBlock(RadioPlan plan, int cell, Roster roster, double[] prices)
    {
        double[] others = [.. prices];
        others[cell] = 0;
        var harms = new double[roster.Members.Length];
        for (var slot = 0; slot < harms.Length; slot++)
        {
            ref readonly var member = ref roster.Members[slot];
            var sum = 0.0;
            for (var other = 0; other < others.Length; other++)
            {
                sum += others[other] * member.Couplings[other];
            }

            harms[slot] = sum * member.PowerW / Math.Max(1, plan.Radio.Budget);
        }

        return harms;
    }

    /// <param name="round">The cell's round, with its utilities less their harms.</param>
    /// <param name="bound">The most utility that its budget could buy.</param>
    /// <param name="grants">What it granted.</param>
    /// <param name="radio">Its receiver.</param>
    /// <param name="symbolsPerBlock">The symbols in a block.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Of(SchedulingRound round, double bound, GrantedOffer[][] grants, AdaptingRadio radio, double symbolsPerBlock)
    {
        var lastBlocks = (int)Math.Ceiling(LastShare * round.Budget);
        if (lastBlocks == 0)
        {
            return 0;
        }

        var lastWorth = Math.Max(0, bound - MultipleChoiceKnapsack.UpperBound(round, round.Budget - lastBlocks)) / lastBlocks;
        var growth = 0.0;
        foreach (var grant in grants.SelectMany(some => some))
        {
            // At e = log₂(1 + s) bits a symbol, 1% less s takes (1 − 2⁻ᵉ)/(e·ln 2) % more blocks.
            var nats = radio.Rates[radio.Slots[grant.Position]] / symbolsPerBlock * Ln2;
            growth += grant.Blocks * (1 - PortableMath.Exp(-nats)) / nats;
        }

        var price = lastWorth * growth / radio.FloorW;
        return double.IsFinite(price) ? price : 0;
    }
}
