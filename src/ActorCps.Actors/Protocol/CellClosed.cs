using MemoryPack;

namespace ActorCps.Actors;

/// <summary>Base station to operator: a <see cref="CellAccount"/> in a form that can cross the wire.</summary>
[MemoryPackable]
internal sealed partial record CellClosed(
    Stamp Stamp, int Cell, UplinkTotals Totals, int[] Groups, GroupClosed[] Accounts, OfferRecord[]? Offers, FaultEvent[] Faults)
    : IWireMessage
{
    public CellReport? Report { get; init; }

    public int[] SinrCounts { get; init; } = [];

    public Handover[] Handovers { get; init; } = [];

    public double Price { get; init; }

    public static CellClosed Of(Stamp stamp, int cell, CellAccount account) => new(
        stamp,
        cell,
        account.Totals,
        account.Groups,
        Array.ConvertAll(account.Accounts, group => new GroupClosed(group.Grants, group.Outcomes, group.Payloads)),
        account.Offers,
        account.Faults)
    {
        Report = account.Report,
        SinrCounts = account.SinrCounts,
        Handovers = account.Handovers,
        Price = account.Price,
    };

    public CellAccount ToAccount() => new(
        Totals, Groups, Array.ConvertAll(Accounts, group => new GroupAccount(group.Grants, group.Outcomes, group.Payloads)), Offers, Faults)
    {
        Report = Report,
        SinrCounts = SinrCounts,
        Handovers = Handovers,
        Price = Price,
    };
}

[MemoryPackable]
internal sealed partial record GroupClosed(
    [property: CompactGrants(isForOperator: true)] GrantedOffer[] Grants, Outcome[] Outcomes, [property: PlainPayloads] byte[]?[] Payloads);
