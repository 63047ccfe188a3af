namespace ActorCps;

/// <summary>Charges utility reports to the budget. The cheapest go first; one for which there is no room is not sent.</summary>
internal static class ReportCharge
{
    /// <summary>Marks the offers whose report found no room, and returns the blocks spent, lost reports included.</summary>
    /// <remarks>The rates are by device, or by the offers' <see cref="CellRadio.Slots"/> if those are given.</remarks>
    public static long Apply(
        ReadOnlySpan<Offer> offers, Span<Outcome> outcomes, ReadOnlySpan<double> rates, int bitsEach, int budget,
        ReadOnlySpan<int> slots = default)
    {
        var reports = new List<(long Blocks, int First, int Count)>();
        for (int first = 0, end = 0; first < offers.Length; first = end)
        {
            while (end < offers.Length && offers[end].Device == offers[first].Device)
            {
                end++;
            }

            var rate = rates[slots.IsEmpty ? offers[first].Device : slots[first]];
            if (outcomes[first] != Outcome.OffAir)
            {
                reports.Add((Radio.Blocks((long)bitsEach * (end - first), rate), first, end - first));
            }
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
