namespace ActorCps;

/// <summary>Charges utility reports to the budget. The cheapest go first; one for which there is no room is not sent.</summary>
internal static class ReportCharge
{
    /// <summary>Marks the offers whose report found no room, and returns the blocks spent, lost reports included.</summary>
    /// <remarks>The rates are by device, or by the slots of a radio if there is one. It hears of each report that is sent.</remarks>
    public static long Apply(
        ReadOnlySpan<Offer> offers, Span<Outcome> outcomes, ReadOnlySpan<double> rates, int bitsEach, int budget, CellRadio? radio = null)
    {
        var reports = new List<(long Blocks, int First, int Count)>();
        for (int first = 0, end = 0; first < offers.Length; first = end)
        {
            while (end < offers.Length && offers[end].Device == offers[first].Device)
            {
                end++;
            }

            var rate = rates[radio?.SlotOf(offers, first) ?? offers[first].Device];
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
                radio?.NoteReport(radio.SlotOf(offers, first), blocks);
            }
            else
            {
                outcomes.Slice(first, count).Fill(Outcome.ReportNoRoom);
            }
        }

        return spent;
    }
}
