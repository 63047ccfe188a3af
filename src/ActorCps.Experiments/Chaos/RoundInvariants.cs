namespace ActorCps.Experiments;

/// <summary>What must hold of any run, checked from outside the engine, on its traced rounds alone.</summary>
internal static class RoundInvariants
{
    public const string FiniteGoal = "finite goal";

    /// <summary>Calm rounds that a cell may need to hand out the receipts that were held up.</summary>
    private const int Grace = 1;

    /// <summary>Calm rounds that are enough to judge progress by.</summary>
    private const int CalmRounds = 5;

    public static Violation? Check(RoundReport report, bool ignoresBudget, int? maxGrants = null)
    {
        var at = $"in round {report.Round}";
        var granted = report.Offers.Where(offer => offer.Granted).ToList();
        var byCell = granted.ToLookup(grant => grant.Cell);
        var used = 0L;
        IReadOnlyList<CellReport> cells =
            report.Cells.Count > 0
                ? report.Cells
                : [new() { BlocksBudget = report.BlocksBudget, ReportBlocks = report.Uplink.ReportBlocks }];
        foreach (var (cell, figures) in cells.Index())
        {
            if (CheckCell([.. byCell[cell].OrderBy(grant => grant.FirstBlock)], figures, ignoresBudget, maxGrants) is { } violation)
            {
                return violation with { Detail = $"{violation.Detail} {(cells.Count > 1 ? $"in cell {cell} " : "")}{at}" };
            }

            used += figures.ReportBlocks + byCell[cell].Sum(grant => grant.Offer.Blocks) + figures.RetransmissionBlocks;
        }

        var delivered = report.Offers.Count(offer => offer.Outcome == Outcome.Delivered);
        var items = granted.DistinctBy(grant => (grant.Offer.Device, grant.Offer.Item)).Count();
        var totals = (report.Offered, report.Granted, report.Delivered, report.BlocksUsed);
        var servedTwice = report.Offers.DistinctBy(offer => (offer.Offer.Device, offer.Cell)).CountBy(offer => offer.Offer.Device)
            .FirstOrDefault(device => device.Value > 1);
        (bool IsBroken, string Invariant, string Detail)[] checks =
        [
            (servedTwice.Value > 1, "one cell a device", $"device {servedTwice.Key} is served by {servedTwice.Value} cells"),
            (items < granted.Count, "one grant an item", "an item has two"),
            (totals != (report.Offers.Count, granted.Count, delivered, used), "accounts", "the totals differ from the offers' outcomes"),
            (!granted.All(grant => double.IsFinite(grant.Offer.Utility)), "finite utilities", "one that is not finite is granted"),
            (!double.IsFinite(report.Goal), FiniteGoal, $"the goal is {report.Goal}"),
        ];
        return checks.Where(check => check.IsBroken)
            .Select(check => new Violation(check.Invariant, $"{check.Detail} {at}"))
            .FirstOrDefault();
    }

    /// <summary>The rounds after the last fault, if there are enough of them to judge by.</summary>
    public static List<RoundReport> CalmTail(List<RoundReport> rounds) =>
        rounds.Skip(rounds.FindLastIndex(round => round.Faults.Count > 0) + 1 + Grace).ToList() is { Count: >= CalmRounds } calm
            ? calm
            : [];

    /// <summary>
    /// Once the faults stop, no device stays stuck, and what is granted gets through, unless its device is just slow or its
    /// radio fails by itself.
    /// </summary>
    public static Violation? CheckProgress(List<RoundReport> calm, bool hasSlowDevices = false)
    {
        var radioFails = calm.Exists(report => report.Cells.Count > 0);
        bool IsSound(Outcome outcome) => outcome is Outcome.Delivered or Outcome.Rejected
            || (hasSlowDevices && outcome is Outcome.DeviceBusy or Outcome.UploadLate)
            || (radioFails && outcome.WasUndecoded());

        var (round, stuck) = calm.SelectMany(report => report.Offers.Select(record => (report.Round, record)))
            .FirstOrDefault(row => row.record.Granted && !IsSound(row.record.Outcome));
        if (round > 0)
        {
            return new("progress", $"device {stuck.Offer.Device} has the outcome {stuck.Outcome} in the calm round {round}");
        }

        return calm.Exists(report => report.Granted > 0) && !calm.Exists(report => report.Delivered > 0)
            ? new("progress", $"the operator takes nothing from round {calm[0].Round} on, although the faults have stopped")
            : null;
    }

    /// <summary>A cell's reports come first, then its grants, and then its retransmissions.</summary>
    private static Violation? CheckCell(List<OfferRecord> granted, CellReport cell, bool ignoresBudget, int? maxGrants)
    {
        var end = cell.ReportBlocks;
        foreach (var grant in granted)
        {
            if (grant.FirstBlock < end)
            {
                return new("disjoint blocks", $"block {grant.FirstBlock} is given twice");
            }

            end = grant.FirstBlock + grant.Offer.Blocks;
        }

        end += cell.RetransmissionBlocks;
        if (ignoresBudget)
        {
            return null;
        }

        if (end > cell.BlocksBudget)
        {
            return new("budget", $"{end} of {cell.BlocksBudget} blocks are used");
        }

        return granted.Count > maxGrants ? new("budget", $"{granted.Count} of {maxGrants} grants are made") : null;
    }
}
