namespace ActorCps;

/// <summary>An offer with its range of resource blocks.</summary>
/// <param name="Position">Its place among all the round's offers.</param>
/// <param name="Offer">The offer, with the utility that its maker gave it.</param>
/// <param name="FirstBlock">Where its range starts.</param>
/// <param name="Blocks">The length of its range.</param>
internal readonly record struct GrantedOffer(int Position, Offer Offer, long FirstBlock, long Blocks);

/// <summary>The grants of one group of devices, and for each its outcome and, if it arrived, its payload.</summary>
internal sealed record GroupAccount(GrantedOffer[] Grants, Outcome[] Outcomes, byte[]?[] Payloads);

/// <summary>A device that changes cells between two rounds.</summary>
internal readonly record struct Handover(int Device, short From, short To);

/// <summary>What a round's offers asked of the uplink.</summary>
/// <param name="Offers">How many of them a policy may grant.</param>
/// <param name="Blocks">What those need together.</param>
/// <param name="FewestRefusedBlocks">The least that an offer needs which is too large, or <see cref="Radio.NoSignal"/>.</param>
internal readonly record struct BlockDemand(int Offers, long Blocks, long FewestRefusedBlocks)
{
    /// <summary>True if, in some cell, they do not all fit the blocks or <c>scheduler.max_grants</c>.</summary>
    public bool AreTooMany { get; init; }
}

/// <summary>
/// The uplink's figures for a round; docs/results.md defines them. The last three wait for the operator, which alone knows who was heard.
/// </summary>
internal record struct UplinkTotals(
    int Offered,
    int Granted,
    int TooLarge,
    BlockDemand Demand,
    int Budget,
    long BlocksUsed,
    long ReportBlocks,
    double UtilityGranted,
    double UtilityBound,
    double EnergyJ,
    double Fairness,
    double MeanAge,
    int Starved)
{
    /// <summary>The figures of two cells together.</summary>
    public readonly UplinkTotals And(in UplinkTotals other) => new()
    {
        Offered = Offered + other.Offered,
        Granted = Granted + other.Granted,
        TooLarge = TooLarge + other.TooLarge,
        Demand = new(
            Demand.Offers + other.Demand.Offers,
            Demand.Blocks + other.Demand.Blocks,
            Math.Min(Demand.FewestRefusedBlocks, other.Demand.FewestRefusedBlocks))
        {
            AreTooMany = Demand.AreTooMany || other.Demand.AreTooMany,
        },
        Budget = Budget + other.Budget,
        BlocksUsed = BlocksUsed + other.BlocksUsed,
        ReportBlocks = ReportBlocks + other.ReportBlocks,
        UtilityGranted = UtilityGranted + other.UtilityGranted,
        UtilityBound = UtilityBound + other.UtilityBound,
        EnergyJ = EnergyJ + other.EnergyJ,
    };
}

/// <summary>Whether the operator took an upload.</summary>
internal readonly record struct ReceiptEntry(int Device, int Item, int Round, bool Accepted);

/// <summary>Devices that were silent because their node was lost. All four ends are included.</summary>
internal readonly record struct Absence(int FirstDevice, int LastDevice, int FirstRound, int LastRound = int.MaxValue)
{
    public long DeviceRounds => (LastDevice - FirstDevice + 1L) * (LastRound - FirstRound + 1L);
}
