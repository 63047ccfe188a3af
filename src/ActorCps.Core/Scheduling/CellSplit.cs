namespace ActorCps;

/// <summary>How the offers of a whole network fall into cells, each with a budget and a cap of its own.</summary>
/// <param name="cellOf">Each device's cell.</param>
/// <param name="budgets">Each cell's blocks.</param>
/// <param name="maxGrantsEach">The cap on one cell's grants.</param>
internal sealed class CellSplit(short[] cellOf, int[] budgets, int? maxGrantsEach)
{
    /// <summary>Walks the ranking in each cell, as its base station would.</summary>
    public int[] Grant(SchedulingRound round, ReadOnlySpan<double> scores)
    {
        var offers = round.OfferSpan;
        var starts = new int[budgets.Length + 1];
        foreach (ref readonly var offer in offers)
        {
            starts[cellOf[offer.Device] + 1]++;
        }

        for (var cell = 0; cell < budgets.Length; cell++)
        {
            starts[cell + 1] += starts[cell];
        }

        var byCell = new int[offers.Length];
        int[] next = [.. starts];
        for (var position = 0; position < offers.Length; position++)
        {
            byCell[next[cellOf[offers[position].Device]]++] = position;
        }

        var isGranted = new bool[offers.Length];
        for (var cell = 0; cell < budgets.Length; cell++)
        {
            GrantIn(round, scores, byCell.AsSpan(starts[cell]..starts[cell + 1]), budgets[cell], isGranted);
        }

        return [.. Enumerable.Range(0, offers.Length).Where(position => isGranted[position])];
    }

    private void GrantIn(SchedulingRound round, ReadOnlySpan<double> scores, ReadOnlySpan<int> positions, int budget, bool[] isGranted)
    {
        var offers = new PricedOffer[positions.Length];
        var ownScores = new double[positions.Length];
        for (var i = 0; i < positions.Length; i++)
        {
            offers[i] = round.OfferSpan[positions[i]];
            ownScores[i] = scores[positions[i]];
        }

        var own = new SchedulingRound(new ArraySegment<PricedOffer>(offers), budget)
        {
            HaltsOnOverflow = round.HaltsOnOverflow,
            MaxGrants = maxGrantsEach,
        };
        foreach (var place in Ranking.Grant(own, new Ranking.ByTable(ownScores)))
        {
            isGranted[positions[place]] = true;
        }
    }
}
