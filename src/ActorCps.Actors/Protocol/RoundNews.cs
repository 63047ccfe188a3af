using MemoryPack;

namespace ActorCps.Actors;

/// <summary>A <see cref="RoundReport"/> on the wire, with no more of it than its observer wants.</summary>
[MemoryPackable]
internal sealed partial record RoundNews(
    int Round,
    double Goal,
    double[] Measures,
    bool Converged,
    UplinkTotals Uplink,
    int Delivered,
    double Utility,
    long Bits,
    UInt128 Hash,
    OfferRecord[] Offers,
    FaultEvent[] Faults,
    [property: CompactGrants] GrantedOffer[] Grants)
{
    public static RoundNews Of(RoundReport report, RoundDetail detail) => new(
        report.Round,
        report.Goal,
        [.. report.Result.Measures],
        report.Result.Converged,
        report.Uplink,
        report.Delivered,
        report.Utility,
        report.Bits,
        report.Hash,
        [.. report.Offers],
        [.. report.Faults],
        detail.WantsGrants(report.Round) ? [.. report.Grants.SelectMany(group => group)] : []);

    public RoundReport ToReport(IReadOnlyList<string> measureNames) => new()
    {
        Round = Round,
        Result = new(Goal) { Measures = Measures, Converged = Converged },
        MeasureNames = measureNames,
        Uplink = Uplink,
        Delivered = Delivered,
        Utility = Utility,
        Bits = Bits,
        Hash = Hash,
        Offers = Offers,
        Faults = Faults,
        Grants = [Grants],
    };
}
