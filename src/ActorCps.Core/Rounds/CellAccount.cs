namespace ActorCps;

/// <summary>All that a base station tells the operator of a round.</summary>
/// <param name="Totals">Its figures.</param>
/// <param name="Groups">The groups that hold its devices, ascending.</param>
/// <param name="Accounts">Its grants to each of those.</param>
/// <param name="Offers">Every offer that it had, if they are traced.</param>
/// <param name="Faults">The faults that struck it and its devices.</param>
internal sealed record CellAccount(UplinkTotals Totals, int[] Groups, GroupAccount[] Accounts, OfferRecord[]? Offers, FaultEvent[] Faults)
{
    /// <summary>Null from an ideal receiver.</summary>
    public CellReport? Report { get; init; }

    /// <summary>A <see cref="SinrHistogram"/>, where there is a report.</summary>
    public int[] SinrCounts { get; init; } = [];

    /// <summary>The devices that leave it now.</summary>
    public Handover[] Handovers { get; init; } = [];

    /// <summary>Its <see cref="InterferencePrice"/>.</summary>
    public double Price { get; init; }
}

/// <summary>The accounts of all base stations as one, in the order of the devices.</summary>
internal sealed record NetworkAccount(UplinkTotals Totals, GroupAccount[] Groups, OfferRecord[]? Offers, FaultEvent[] Faults)
{
    /// <summary>Empty from ideal receivers.</summary>
    public CellReport[] Cells { get; init; } = [];

    /// <inheritdoc cref="CellAccount.SinrCounts"/>
    public int[] SinrCounts { get; init; } = [];
}
