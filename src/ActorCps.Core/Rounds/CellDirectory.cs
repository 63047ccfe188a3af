namespace ActorCps;

/// <summary>
/// The operator's view of the network: which cell serves each device, who is changing cells, and what the cells charge for
/// interference. Handovers take effect between rounds and only here, so no device is ever in two cells.
/// </summary>
internal sealed class CellDirectory(NetworkPlan? network)
{
    /// <summary>The weight of the latest round in a price. Each cell answers the others' prices, and would otherwise overshoot.</summary>
    private const double Recency = 0.1;

    private readonly List<Absence> offAir = [];
    private Handover[] pending = [];

    /// <summary>Each device's cell in the round that was opened last; empty where there is only one.</summary>
    public short[] CellOf { get; } = network is { Cells: > 1 } ? [.. network.FirstCells] : [];

    /// <inheritdoc cref="RoundTerms.Prices"/>
    public double[] Prices { get; private set; } = new double[network is { PricesInterference: true } ? network.Cells : 0];

    /// <summary>The devices whose handover takes all of the round that was opened last.</summary>
    public IReadOnlyList<Absence> OffAir => offAir;

    /// <summary>Carries out the handovers that the last round ended with, and returns them.</summary>
    public Handover[] Open(int round)
    {
        var handovers = pending;
        pending = [];
        offAir.RemoveAll(absence => absence.LastRound < round);
        foreach (var (device, from, to) in handovers)
        {
            if (CellOf[device] != from)
            {
                throw new InvalidOperationException($"cell {from} handed over device {device}, which it does not serve.");
            }

            CellOf[device] = to;
            if (network!.SilentRounds > 0)
            {
                offAir.Add(new(device, device, round, round + network.SilentRounds - 1));
            }
        }

        return handovers;
    }

    public void Close(CellAccount[] cells)
    {
        pending = [.. cells.SelectMany(cell => cell.Handovers)];
        Prices = [.. Prices.Select((price, cell) => price + (Recency * (cells[cell].Price - price)))];
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteArray(CellOf);
        writer.WriteArray(pending);
        writer.WriteArray<Absence>([.. offAir]);
        writer.WriteArray(Prices);
    }

    public void Load(BinaryReader reader)
    {
        reader.ReadInto(CellOf.AsSpan());
        pending = reader.ReadArray<Handover>();
        offAir.AddRange(reader.ReadArray<Absence>());
        Prices = reader.ReadArray<double>();
    }
}
