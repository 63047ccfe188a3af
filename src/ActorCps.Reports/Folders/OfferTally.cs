namespace ActorCps.Experiments;

/// <summary>How a run's offers stood to its budget, which shows whether there was anything to schedule.</summary>
/// <param name="Fitting">The offers that a policy could have granted.</param>
/// <param name="TooLarge">Those that needed more than a round's blocks.</param>
/// <param name="FewestBlocks">What the smallest of those needed; <see cref="Radio.NoSignal"/> if their channels carried nothing.</param>
/// <param name="ContestedRounds">The rounds in which the fitting offers did not all fit together.</param>
internal sealed record OfferTally(long Fitting = 0, long TooLarge = 0, long FewestBlocks = Radio.NoSignal, int ContestedRounds = 0)
{
    public OfferTally Add(UplinkTotals round) => new(
        Fitting + round.Demand.Offers,
        TooLarge + round.TooLarge,
        Math.Min(FewestBlocks, round.Demand.FewestRefusedBlocks),
        ContestedRounds + (round.Demand.AreTooMany ? 1 : 0));

    public static OfferTally Read(BinaryReader reader) =>
        new(reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt32());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Fitting);
        writer.Write(TooLarge);
        writer.Write(FewestBlocks);
        writer.Write(ContestedRounds);
    }
}
