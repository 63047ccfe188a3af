namespace ActorCps;

/// <summary>The priced offers of all cells as one round, for the operator or an agent to value, and the way back to each cell.</summary>
internal sealed class JointQuote
{
    private readonly PricedOffer[][] byCell;
    private readonly (int Cell, int Place)[] order = [];

    public JointQuote(PricedOffer[][] byCell, int[] budgets, int round, ServiceHistory history, SchedulingTerms terms, short[] cellOf)
    {
        this.byCell = byCell;
        if (byCell is [var only])
        {
            Round = new(only, budgets[0], round, history, terms);
            return;
        }

        order = CellMerge.Order(byCell, cellOf, .., offer => offer.Device);
        Round = new(Array.ConvertAll(order, entry => byCell[entry.Cell][entry.Place]), budgets.Sum(), round, history, terms)
        {
            Cell = -1,
            Split = new CellSplit(cellOf, budgets, terms.MaxGrants),
            MaxGrants = terms.MaxGrants is { } each ? (int)Math.Min(int.MaxValue, (long)each * budgets.Length) : null,
        };
    }

    public SchedulingRound Round { get; }

    /// <summary>Deals a value for each offer of <see cref="Round"/> out to the cells.</summary>
    public double[][] Split(double[] values)
    {
        if (values.Length != Round.Offers.Count)
        {
            throw new InvalidOperationException(OfferCheck.RuleOfRevalue);
        }

        if (byCell.Length == 1)
        {
            return [values];
        }

        var split = Array.ConvertAll(byCell, offers => new double[offers.Length]);
        for (var i = 0; i < order.Length; i++)
        {
            split[order[i].Cell][order[i].Place] = values[i];
        }

        return split;
    }
}
