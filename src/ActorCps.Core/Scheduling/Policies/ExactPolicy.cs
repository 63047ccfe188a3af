namespace ActorCps;

/// <summary>
/// The knapsack's optimum: the most summed utility within the budget, to the rounding of that sum, with at most one encoding
/// of each item. Offers of no utility are not granted. The problem is NP-hard, so memory and work are bounded, and a round
/// that is past both methods ends the run.
/// </summary>
internal sealed class ExactPolicy() : Policy("exact", "The most summed utility that fits: the knapsack's true optimum")
{
    private const long MostSearchSteps = 1_000_000_000;

    /// <summary>A step of the search takes about as long as this many entries of the table.</summary>
    private const int EntriesPerStep = 32;

    internal override bool ReadsHistory => false;

    public override IEnumerable<int> Grant(SchedulingRound round)
    {
        var best = Solve(round);
        if (round.MaxGrants is not { } cap || best.Length <= cap)
        {
            return best;
        }

        return CappedKnapsack.Solve(round, cap) ?? throw new RunFailedException(
            "the policy 'exact' reached its limit of memory: both the blocks and scheduler.max_grants are scarce, among many offers. "
            + "Use 'adaptive', or count blocks in larger units.");
    }

    private static int[] Solve(SchedulingRound round)
    {
        var core = new KnapsackCore(round);
        var entries = (long)round.OfferSpan.Length * round.Budget;
        var tableFits = round.Budget <= KnapsackTable.MostBlocks && entries <= EntriesPerStep * MostSearchSteps;
        if (KnapsackSearch.Solve(core, tableFits ? 10_000 + (entries / EntriesPerStep) : MostSearchSteps) is { } found)
        {
            return found;
        }

        if (!tableFits)
        {
            throw new RunFailedException(
                "the policy 'exact' reached its limit of work or memory: too many offers have nearly the same utility per block, "
                + "at this budget. Use 'hybrid', or count blocks in larger units.");
        }

        return KnapsackTable.Solve(round);
    }
}
