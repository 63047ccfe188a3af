namespace ActorCps;

/// <summary>All that a scheduler knows in one round. It is valid only during the call that it is passed to.</summary>
public sealed class SchedulingRound
{
    private readonly ArraySegment<PricedOffer> offers;
    private bool? hasAlternatives;

    /// <summary>A round of your own, to test a policy without a cell.</summary>
    /// <param name="offers">The offers, by device, then item, then encoding.</param>
    /// <param name="budget">The resource blocks to give.</param>
    public SchedulingRound(IEnumerable<PricedOffer> offers, int budget)
    {
        this.offers = offers is ArraySegment<PricedOffer> segment ? segment : offers.ToArray();
        Budget = budget;
    }

    /// <summary>A round of a run, as its policy and its operator's <see cref="OperatorSide.Revalue"/> both see it.</summary>
    internal SchedulingRound(ArraySegment<PricedOffer> offers, int budget, int number, ServiceHistory history, SchedulingTerms terms)
        : this(offers, budget)
    {
        Number = number;
        History = history;
        Random = terms.Random;
        HaltsOnOverflow = terms.HaltsOnOverflow;
        MaxGrants = terms.MaxGrants;
    }

    /// <summary>The round's number, from 1.</summary>
    public int Number { get; init; } = 1;

    /// <summary>
    /// The cell that is scheduled, from 0. It is −1 where an operator values the offers of several: the budget and the cap are then
    /// their sums, and the rankings keep to those of each cell.
    /// </summary>
    public int Cell { get; init; }

    /// <summary>The resource blocks to give.</summary>
    public int Budget { get; }

    /// <summary>The most offers to grant; null if only the blocks limit them. The rankings keep to it by themselves.</summary>
    public int? MaxGrants { get; init; }

    /// <summary>The offers that fit the budget on their own, by device, then item, then encoding.</summary>
    public IReadOnlyList<PricedOffer> Offers => field ??= offers;

    /// <summary>How each device has been served so far.</summary>
    public ServiceHistory History { get; init; } = ServiceHistory.None;

    /// <summary>Seeded randomness for the policy. Draw at <see cref="Number"/>.</summary>
    public RandomSource Random { get; init; }

    /// <summary>The same as <see cref="Offers"/>, for a loop over many thousands.</summary>
    public ReadOnlySpan<PricedOffer> OfferSpan => offers;

    internal bool HaltsOnOverflow { get; init; }

    /// <summary>Null in the round of one cell.</summary>
    internal CellSplit? Split { get; init; }

    /// <summary>An agent's score for each offer, for a policy that <see cref="Policy.AwaitsAgent"/>.</summary>
    internal double[] AgentScores { get; set; } = [];

    /// <summary>The fractional knapsack's optimum, if a ranking has come upon it.</summary>
    internal double? KnownBound { get; set; }

    /// <summary>True if some item is offered in more than one encoding.</summary>
    internal bool HasAlternatives
    {
        get => hasAlternatives ??= FindAlternatives();
        init => hasAlternatives = value;
    }

    /// <summary>
    /// Walks the offers from the highest score down, and grants each that still fits. Ties go to the lower device, then
    /// the lower item. With <c>scheduler.on_overflow = "halt"</c> the walk ends at the first that does not fit.
    /// </summary>
    /// <returns>Positions in <see cref="Offers"/>, ascending.</returns>
    public IReadOnlyList<int> GrantByRank(Func<PricedOffer, double> score) =>
        Split?.Grant(this, [.. Offers.Select(score)]) ?? Ranking.Grant(this, new Ranking.ByFunction(score));

    /// <summary>As <see cref="GrantByRank"/>, with a score for each of <see cref="Offers"/>. Scores beyond those are not read.</summary>
    public int[] GrantByScores(ReadOnlySpan<double> scores)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(scores.Length, offers.Count);
        return Split?.Grant(this, scores) ?? Ranking.Grant(this, new Ranking.ByTable(scores));
    }

    /// <summary>The same round with some of its offers, in their order and perhaps at other utilities, for a trial ranking.</summary>
    public SchedulingRound WithOffers(ArraySegment<PricedOffer> some) => new(some, Budget)
    {
        Number = Number,
        Cell = Cell,
        Split = Split,
        History = History,
        Random = Random,
        HaltsOnOverflow = HaltsOnOverflow,
        MaxGrants = MaxGrants,
        hasAlternatives = HasAlternatives ? null : false,
    };

    private bool FindAlternatives()
    {
        var all = OfferSpan;
        for (var i = 1; i < all.Length; i++)
        {
            if (all[i].IsSameItem(all[i - 1]))
            {
                return true;
            }
        }

        return false;
    }
}
