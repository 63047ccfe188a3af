using MemoryPack;

namespace ActorCps.Actors;

/// <summary>A <see cref="RoundReport"/> on the wire, with no more of it than its observer wants.</summary>
[MemoryPackable]
internal sealed partial record RoundNews(
    int Round,
    double Goal,
    double[] Measures,
    bool Converged,
    string? Cause,
    UplinkTotals Uplink,
    int Delivered,
    double Utility,
    long Bits,
    UInt128 Hash,
    OfferRecord[] Offers,
    FaultEvent[] Faults,
    Effect[] Effects,
    LoopRecord[] Loops,
    AgeCost[] CostByAge,
    CellReport[] Cells,
    int[] SinrCounts,
    [property: CompactGrants] GrantedOffer[] Grants)
{
    public static RoundNews Of(RoundReport report, RoundDetail detail) => new(
        report.Round,
        report.Goal,
        [.. report.Result.Measures],
        report.Result.Converged,
        report.Result.Cause,
        report.Uplink,
        report.Delivered,
        report.Utility,
        report.Bits,
        report.Hash,
        [.. report.Offers],
        [.. report.Faults],
        [.. report.Effects],
        report.Loops,
        report.CostByAge,
        [.. report.Cells],
        report.SinrCounts,
        detail.WantsGrants(report.Round) ? [.. report.Grants.SelectMany(group => group)] : []);

    public RoundReport ToReport(IReadOnlyList<string> measureNames) => new()
    {
        Round = Round,
        Result = new(Goal) { Measures = Measures, Converged = Converged, Cause = Cause },
        MeasureNames = measureNames,
        Uplink = Uplink,
        Delivered = Delivered,
        Utility = Utility,
        Bits = Bits,
        Hash = Hash,
        Offers = Offers,
        Faults = Faults,
        Effects = Effects,
        Loops = Loops,
        CostByAge = CostByAge,
        Cells = Cells,
        SinrCounts = SinrCounts,
        Grants = [Grants],
    };
}
