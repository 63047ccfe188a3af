namespace ActorCps.Experiments;

/// <summary>The running sums of each cell's reports, and of the uploads by SINR. They stay empty under an ideal receiver.</summary>
internal sealed class CellTotals
{
    public CellSums[] ByCell { get; private set; } = [];

    /// <summary>A <see cref="SinrHistogram"/>.</summary>
    public long[] SinrCounts { get; private set; } = [];

    public void Add(RoundReport report)
    {
        if (ByCell.Length < report.Cells.Count)
        {
            ByCell = new CellSums[report.Cells.Count];
            SinrCounts = new long[SinrHistogram.Bins];
        }

        for (var cell = 0; cell < ByCell.Length; cell++)
        {
            ByCell[cell].Add(report.Cells[cell]);
        }

        for (var bin = 0; bin < SinrCounts.Length; bin++)
        {
            SinrCounts[bin] += report.SinrCounts[bin];
        }
    }

    public RadioTally? Summarise() => ByCell.Length == 0 ? null : new(
        ByCell.Sum(cell => cell.Offers),
        ByCell.Sum(cell => cell.OffersWithoutSignal),
        ByCell.Sum(cell => cell.Uploads),
        ByCell.Sum(cell => cell.Undecoded),
        ByCell.Sum(cell => cell.FirstAttempts),
        ByCell.Sum(cell => cell.FirstAttemptFailures),
        ByCell.Sum(cell => cell.Handovers));

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray(ByCell);
        writer.WriteArray(SinrCounts);
    }

    public void Load(BinaryReader reader)
    {
        ByCell = reader.ReadArray<CellSums>();
        SinrCounts = reader.ReadArray<long>();
    }
}

/// <summary>The sums of one cell's <see cref="CellReport"/>s. Checkpoints hold its bytes, so a change here is a change of format.</summary>
internal struct CellSums
{
    public long Rounds;
    public long Devices;
    public long Offers;
    public long OffersWithoutSignal;
    public long BlocksBudget;
    public long BlocksUsed;
    public long RetransmissionBlocks;
    public long Uploads;
    public long Undecoded;
    public long FirstAttempts;
    public long FirstAttemptFailures;
    public long Handovers;
    public double InterferenceW;

    public void Add(in CellReport round)
    {
        Rounds++;
        Devices += round.Devices;
        Offers += round.Offers;
        OffersWithoutSignal += round.OffersWithoutSignal;
        BlocksBudget += round.BlocksBudget;
        BlocksUsed += round.BlocksUsed;
        RetransmissionBlocks += round.RetransmissionBlocks;
        Uploads += round.Uploads;
        Undecoded += round.Undecoded;
        FirstAttempts += round.FirstAttempts;
        FirstAttemptFailures += round.FirstAttemptFailures;
        Handovers += round.Handovers;
        InterferenceW += round.InterferenceW;
    }
}
