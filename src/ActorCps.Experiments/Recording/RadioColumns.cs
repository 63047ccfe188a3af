namespace ActorCps.Experiments;

/// <summary>The columns that a network and block errors add to a run's tables. Without them, the tables have none of these.</summary>
/// <param name="Cells">Where the cells are; null without a network.</param>
/// <param name="HasBlockErrors">Whether the rate is "mcs".</param>
internal sealed record RadioColumns(IReadOnlyList<CellPlace>? Cells, bool HasBlockErrors)
{
    public const string CellTotals = "cell,x_m,y_m,azimuth_deg,devices,load,uploads,undecoded,first_attempts,first_attempt_failures,"
        + "retransmission_blocks,handovers,interference_dbm";

    public const string SinrCounts = "sinr_db,uploads";

    /// <summary>Each of its names follows a comma.</summary>
    public string OfRounds => (Adapts ? ",undecoded" : "")
        + (HasBlockErrors ? ",first_attempts,first_attempt_failures,retransmission_blocks" : "")
        + (Cells is null ? "" : ",handovers");

    /// <inheritdoc cref="OfRounds"/>
    public string OfOffers => Adapts ? ",cell,power_dbm,sinr_db" : "";

    private bool Adapts => Cells is not null || HasBlockErrors;

    public static RadioColumns Of(RunPlan plan) => new(plan.Geography?.Cells, plan.Station.Receiver.Harq is not null);

    public static double Decibels(double ratio) => ratio > 0 ? 10 * PortableMath.Log10(ratio) : double.NaN;

    public void Add(CsvRows row, RoundReport report)
    {
        var cells = report.Cells;
        if (Adapts)
        {
            row.Add(cells.Sum(cell => cell.Undecoded));
        }

        if (HasBlockErrors)
        {
            row.Add(cells.Sum(cell => cell.FirstAttempts)).Add(cells.Sum(cell => cell.FirstAttemptFailures))
                .Add(cells.Sum(cell => cell.RetransmissionBlocks));
        }

        if (Cells is not null)
        {
            row.Add(cells.Sum(cell => cell.Handovers));
        }
    }

    public void Add(CsvRows row, in OfferRecord record)
    {
        if (Adapts)
        {
            row.Add(record.Cell).AddIfFinite(Decibels(record.PowerW) + 30).AddIfFinite(Decibels(record.Sinr));
        }
    }

    public void WriteCellTotals(CsvRows rows, CellTotals totals)
    {
        foreach (var (cell, sums) in totals.ByCell.Index())
        {
            var place = Cells?[cell] ?? default;
            rows.Begin().Add(cell).Add(place.XM).Add(place.YM).AddIfFinite(place.AzimuthDeg ?? double.NaN)
                .Add((double)sums.Devices / sums.Rounds).AddIfFinite((double)sums.BlocksUsed / sums.BlocksBudget).Add(sums.Uploads)
                .Add(sums.Undecoded).Add(sums.FirstAttempts).Add(sums.FirstAttemptFailures).Add(sums.RetransmissionBlocks)
                .Add(sums.Handovers).AddIfFinite(Decibels(sums.InterferenceW / sums.Rounds) + 30).End();
        }
    }

    public static void WriteSinrCounts(CsvRows rows, CellTotals totals)
    {
        foreach (var (bin, count) in totals.SinrCounts.Index().Where(entry => entry.Item > 0))
        {
            rows.Begin().Add(SinrHistogram.LowestDb + bin).Add(count).End();
        }
    }
}
