namespace ActorCps;

/// <summary>Charges utility reports to the budget. The cheapest go first; one for which there is no room is not sent.</summary>
internal static class ReportCharge
{
    /// <summary>Marks the offers whose report found no room, and returns the blocks spent, lost reports included.</summary>
    public static long Apply(ReadOnlySpan<Offer> offers, Span<Outcome> outcomes, ReadOnlySpan<double> rates, int bitsEach, int budget)
    {
        var reports = new List<(long Blocks, int First, int Count)>();
        for (int first = 0, end = 0; first < offers.Length; first = end)
        {
            while (end < offers.Length && offers[end].Device == offers[first].Device)
            {
                end++;
            }

            reports.Add((Radio.Blocks((long)bitsEach * (end - first), rates[offers[first].Device]), first, end - first));
        }

        reports.Sort();
        long spent = 0;
        foreach (var (blocks, first, count) in reports)
        {
            if (blocks <= budget - spent)
            {
                spent += blocks;
            }
            else
            {
                outcomes.Slice(first, count).Fill(Outcome.ReportNoRoom);
            }
        }

        return spent;
    }
}
